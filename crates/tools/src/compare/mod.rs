//! Comparing two versions of a model.
