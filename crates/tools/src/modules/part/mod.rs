//! Parts and assemblies.

pub mod assembly;
pub mod bill;
pub mod picture;
