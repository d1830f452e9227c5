//! Each module in its users' terms, under the name that it has in `armim-core`.

pub mod attachment_slot;
pub mod classification;
pub mod interface;
pub mod justification;
pub mod measure;
pub mod part;
pub mod product_class;
