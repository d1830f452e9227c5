//! Gives every shape, line and label of a scene its place.
//!
//! Small boxes are hung on their neighbours ([`wings`]) and leaves of trees are listed ([`units`]). Each
//! connected part of what remains is laid out in layers ([`part`]), and the parts are packed onto the sheet.

mod frame;
mod pack;
mod part;
mod units;
mod wings;

use crate::geometry::Size;
use crate::reroute::{self, Pins};
use crate::scene::{Direction, Scene};

/// The wished-for ratio of a picture's width to its height, in percent.
const ASPECT: i64 = 135;

pub(crate) fn arrange(scene: &mut Scene, direction: Direction, pins: &Pins) {
    let wings = wings::Wings::new(scene, direction);
    let units = units::Units::new(scene, &wings, direction);
    let parts = part::draw_all(scene, &units, direction);
    let sizes: Vec<Size> = parts.iter().map(part::Part::size).collect();
    let framed = parts.iter().position(part::Part::reaches_frame);
    for (part, origin) in parts.into_iter().zip(pack::pack(&sizes, framed)) {
        part.settle(scene, &units, &wings, origin);
    }
    let moved = reroute::apply_pins(scene, &wings.owners, pins);
    frame::fit(scene);
    reroute::repair(scene, &moved);
    frame::fit(scene);
}
