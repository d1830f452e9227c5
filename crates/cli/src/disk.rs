//! Files on disk, for the library and the command line alike.

use std::env::{self, VarError};
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use armim_part21::MAX_BYTES;

/// Reads a file, or standard input for `-`, unless it is larger than Armim can open.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let limit = MAX_BYTES as u64;
    let too_large = || io::Error::other("it is larger than the limit of 1 GiB");
    let (source, size): (Box<dyn Read>, u64) = match is_standard(path) {
        true => (Box::new(io::stdin()), 0),
        false => (Box::new(File::open(path)?), path.metadata()?.len()),
    };
    if size > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    source.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

/// Writes a file whole or not at all: beside its place first, and then moved there. `-` is standard output.
pub fn write_file(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        content(&mut out).and_then(|()| out.flush())
    };
    if is_standard(path) {
        return fill(&mut io::stdout().lock());
    }
    let existing = path.metadata().ok();
    // A device or a pipe cannot be replaced.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fill(&mut File::create(path)?);
    }
    let target = path.canonicalize().unwrap_or(path.into());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| File::create_new(draft))?;
    fill(&mut draft)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(target).map(drop).map_err(|error| error.error)
}

/// Seconds since 1970 began: now, unless `SOURCE_DATE_EPOCH` fixes them to make the output repeatable.
pub fn time_of_writing() -> io::Result<u64> {
    let malformed = || io::Error::other("SOURCE_DATE_EPOCH must be a whole number of seconds since 1970");
    match env::var("SOURCE_DATE_EPOCH") {
        Ok(seconds) if !seconds.trim().is_empty() => seconds.trim().parse().map_err(|_| malformed()),
        Err(VarError::NotUnicode(_)) => Err(malformed()),
        _ => {
            SystemTime::now().duration_since(UNIX_EPOCH).map(|time| time.as_secs()).map_err(io::Error::other)
        }
    }
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}
