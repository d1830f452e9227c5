//! What a file says about itself.

use armim_core::words::{count, grouped};
use armim_messages::{Body, Item, Panel, Section, Tone};
use armim_part21::{Encoding, File, ReadOptions};
use armim_tools::inspect;

use super::names::FieldId;
use crate::Session;
use crate::problem::{Handled, Problem};
use crate::ui::choices::plain_choice;
use crate::ui::{Ui, section, text};

pub(super) fn summary(ui: &Ui<'_>, panel: &mut Panel) {
    let file = ui.session.document.file();
    let entries = ui.cached("summary", || inspect::summary(file));
    let mut items: Vec<Item> =
        entries.iter().map(|(label, content)| Item::Line(label.to_string(), vec![text(content)])).collect();
    items.push(Item::Line("Lines".into(), vec![text(grouped(file.line_count() as usize))]));

    let encodings =
        std::iter::once(file.encoding()).chain(Encoding::all().filter(|&other| other != file.encoding()));
    let hint = "For letters that the file does not escape. Change it if names look wrong; the bytes stay as they are.";
    let field = ui.field(FieldId::Encoding).hint(hint, Tone::Normal);
    items.push(Item::Field(field.select(
        file.encoding().name(),
        encodings.map(|encoding| plain_choice(encoding.name())).collect(),
        reread,
    )));

    let sections = std::iter::once(section("Header", items, Vec::new())).chain(other_sections(ui, file));
    panel.bodies.push(Body::Sections(sections.collect()));
}

fn reread(session: &mut Session, encoding: String) -> Handled {
    let options = ReadOptions::default().encoding(encoding.parse::<Encoding>().ok());
    let file =
        File::read(session.document.file().to_bytes(), options).map_err(|finding| Problem::from(&finding))?;
    session.replace(file.into());
    Ok(())
}

/// The sections that few files have.
fn other_sections(ui: &Ui<'_>, file: &File) -> Vec<Section> {
    let named =
        file.data_sections().iter().filter(|data| file.data_sections().len() > 1 || data.name.is_some());
    let data = ui.lines(named, |data| {
        Item::Line(
            data.name.clone().unwrap_or("unnamed".into()),
            vec![text(data.schema.clone().unwrap_or_default())],
        )
    });
    let anchors = ui.lines(file.anchors(), |anchor| {
        Item::Line(anchor.name.clone(), super::source::spans(ui, &inspect::literal(&anchor.value)))
    });
    let references = ui.lines(file.external_references(), |reference| {
        Item::Line(reference.name.to_string(), vec![text(&reference.resource)])
    });
    let signed = format!(
        "The file has {}, which Armim keeps and does not verify. Any edit voids it.",
        count(file.signatures().len(), "signature")
    );
    let signatures = (!file.signatures().is_empty()).then_some(Item::Text(signed, Tone::Warning));
    let all = [
        ("DATA sections", data),
        ("Anchors", anchors),
        ("References to other files (never fetched)", references),
        ("Signature", Vec::from_iter(signatures)),
    ];
    all.into_iter()
        .filter(|(_, items)| !items.is_empty())
        .map(|(title, items)| section(title, items, Vec::new()))
        .collect()
}
