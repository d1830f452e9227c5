//! Worked examples, built through the public API. Between them they use every entity of the five modules.

mod aircraft;
mod circuit;
mod screws;
mod sketch;
mod sofa;

use sketch::Sketch;

use crate::Document;

/// A small model that shows one or two of the modules, with its reasons and assumptions.
#[derive(Debug)]
#[non_exhaustive]
pub struct Example {
    /// One word, for addresses and file names.
    pub name: &'static str,
    /// A heading.
    pub title: &'static str,
    /// What it shows, in a sentence.
    pub summary: &'static str,
    build: fn(&mut Sketch),
}

const EXAMPLES: &[Example] = &[
    Example {
        name: "screws",
        title: "Screw catalogue",
        summary: "A tree of classes with attributes and allowed values, and the screws in them.",
        build: screws::build,
    },
    Example {
        name: "sofa",
        title: "Sofa range",
        summary: "Options, packages and the rules between them, ready to configure.",
        build: sofa::build,
    },
    Example {
        name: "aircraft",
        title: "Aircraft with pylons",
        summary: "Slots from design to the built aircraft, what fits in them, and their connectors.",
        build: aircraft::build,
    },
    Example {
        name: "circuit",
        title: "Nested circuit",
        summary: "Blocks wired by ports, one assembly inside another, with interface specifications.",
        build: circuit::build,
    },
];

impl Example {
    /// All examples.
    pub fn all() -> &'static [Example] {
        EXAMPLES
    }

    /// The example as a document with nothing to undo.
    pub fn document(&self) -> Document {
        let (mut sketch, mut document) = (Sketch::new(), Document::new());
        (self.build)(&mut sketch);
        document.apply(&sketch.transaction).expect("the examples are valid");
        document.forget_history();
        document
    }
}
