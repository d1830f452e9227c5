//! The lines of a feature model, sorted into its sections.

use super::lex::{Fault, Line, Token};

#[derive(Default)]
pub(super) struct Sections<'t, 'a> {
    pub(super) namespace: Option<String>,
    pub(super) features: Vec<&'t Line<'a>>,
    pub(super) constraints: Vec<&'t [Token<'a>]>,
}

impl<'t, 'a> Sections<'t, 'a> {
    pub(super) fn new(lines: &'t [Line<'a>]) -> Result<Self, Fault> {
        let (mut sections, mut section) = (Sections::default(), "");
        for line in lines {
            let first = &line.tokens[0];
            match (section, first.source, &line.tokens[1..]) {
                ("", "namespace", parts @ [first, ..]) => {
                    let gaps =
                        std::iter::once(first).chain(parts).zip(parts).map(|(a, b)| b.offset > a.end());
                    let spaced =
                        gaps.zip(parts).flat_map(|(gap, part)| [if gap { " " } else { "" }, part.content()]);
                    sections.namespace = Some(spaced.collect());
                }
                (_, "include" | "imports" | "features" | "constraints", []) => section = first.source,
                // The levels that a file announces do not matter until it uses them.
                ("include", ..) => {}
                ("imports", ..) => {
                    return Err(Fault(
                        first.offset,
                        "Imports of other models are not supported. Merge the models into one file.".into(),
                    ));
                }
                ("features", ..) => sections.features.push(line),
                ("constraints", ..) => sections.constraints.push(&line.tokens),
                _ => {
                    return Err(Fault::unexpected(
                        first,
                        "“namespace” and a name, or “features” on a line of its own",
                    ));
                }
            }
        }
        Ok(sections)
    }
}
