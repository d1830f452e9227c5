//! Where the parts of a file lie, which is what editing needs to know to put new text in the right place.

use crate::syntax::Span;

#[derive(Default)]
pub(crate) struct Outline {
    /// Where a HEADER section would go, if there is none.
    pub(crate) missing_header: Option<usize>,
    pub(crate) header_entities: Vec<Span>,
    /// Where the header's ENDSEC stands, or would.
    pub(crate) header_end: usize,
    pub(crate) anchors: Vec<Span>,
    pub(crate) references: Vec<Span>,
    pub(crate) data: Vec<DataOutline>,
    pub(crate) signatures: Vec<Span>,
    /// In the order of their ends.
    pub(crate) scopes: Vec<Scope>,
    pub(crate) comments: Vec<TaggedComment>,
    /// Where END-ISO-10303-21 stands, or where the readable text of a truncated file ends.
    pub(crate) end: usize,
    pub(crate) truncated: bool,
    /// Whether a truncated file ends inside a section.
    pub(crate) ends_in_section: bool,
}

pub(crate) struct DataOutline {
    /// `DATA;` with its parameters, if any.
    pub(crate) opening: Span,
    /// Where its ENDSEC stands, or would.
    pub(crate) end: usize,
}

/// The text around the instances of a scope.
pub(crate) struct Scope {
    /// `#12=&SCOPE`
    pub(crate) opening: Span,
    /// `ENDSCOPE` and its export list, up to the owner's own record.
    pub(crate) closing: Span,
}

pub(crate) struct TaggedComment {
    pub(crate) span: Span,
    pub(crate) tag: String,
    pub(crate) text: String,
}
