use super::*;

#[armim_reference::test]
fn every_corpus_file_opens_with_its_count_and_keeps_its_bytes() {
    let folder = armim_reference::folder!();
    let corpus = folder.join("corpus");
    let sources = std::fs::read_to_string(corpus.join("SOURCES.tsv")).unwrap();
    for row in sources.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let (name, bytes) = (cells[0], std::fs::read(corpus.join(cells[0])).unwrap());
        let file = read(bytes.clone());
        assert_eq!(file.len().to_string(), cells[8], "{name}");
        assert!(file.container().is_some() || file.to_bytes() == bytes, "{name}");
        assert!(
            cells[9].contains("INVALID") || !file.findings().iter().any(|found| found.is_error()),
            "{name}"
        );
        for (quirk, encoding) in [("raw windows-1251", "windows-1251"), ("raw GBK", "GBK")] {
            assert_eq!(cells[9].contains(quirk), file.encoding().name() == encoding, "{name}");
        }
        if bytes.len() < 100_000 {
            invariants::check(&bytes);
        }
    }
}
