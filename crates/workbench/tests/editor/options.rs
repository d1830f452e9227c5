//! The Options view.
