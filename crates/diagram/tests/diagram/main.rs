//! What every picture must satisfy, on graphs and on schemas.

mod checks;
mod express_g;
mod graphs;
