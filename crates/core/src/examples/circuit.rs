//! A battery monitor with a voltage divider inside it: module 1251, in the spirit of its annex F.

use super::sketch::Sketch;
use crate::arm::*;

pub(super) fn build(sketch: &mut Sketch) {
    let names = [
        ("BM-1", "battery monitor"),
        ("VD-1", "divider"),
        ("R-10K", "resistor"),
        ("F-1", "fuse"),
        ("ADC-1", "converter"),
    ];
    let [monitor, divider, resistor, fuse, converter] = names.map(|(id, name)| sketch.part(id, name));
    let [one, two] = ["1", "2"].map(|name| sketch.port(resistor.view, name));
    let [top, tap, bottom] = ["top", "tap", "bottom"].map(|name| sketch.port(divider.view, name));
    let [line, load] = ["line", "load"].map(|name| sketch.port(fuse.view, name));
    let [input, ground, serial] = ["input", "ground", "serial"].map(|name| sketch.port(converter.view, name));
    let [plus, minus, data] = ["plus", "minus", "data"].map(|name| sketch.port(monitor.view, name));

    let [upper, lower] = ["R1", "R2"].map(|position| sketch.usage(divider, resistor, position));
    let [upper_in, upper_out, lower_in, lower_out] =
        [(upper, one), (upper, two), (lower, one), (lower, two)].map(|(at, port)| sketch.placed(at, port));
    sketch.lead_in(top, upper_in, "power");
    sketch.connect(upper_out, lower_in, "analogue");
    sketch.lead_in(tap, upper_out, "analogue");
    sketch.lead_in(bottom, lower_out, "ground");

    let [guard, scale, measure] =
        [fuse, divider, converter].map(|component| sketch.usage(monitor, component, ""));
    let [line_at, load_at] = [line, load].map(|port| sketch.placed(guard, port));
    let [top_at, tap_at, bottom_at] = [top, tap, bottom].map(|port| sketch.placed(scale, port));
    let [input_at, ground_at, serial_at] = [input, ground, serial].map(|port| sketch.placed(measure, port));
    sketch.lead_in(plus, line_at, "power");
    sketch.connect(load_at, top_at, "power");
    let sense = sketch.connect(tap_at, input_at, "analogue");
    sketch.connect(bottom_at, ground_at, "ground");
    sketch.lead_in(minus, bottom_at, "ground");
    sketch.lead_in(data, serial_at, "data");
    let level = sketch.specification("ICD-3", "signal of 0 to 3.3 V", &[tap, input]);
    sketch.specification("ICD-4", "two-wire serial bus", &[serial, data]);

    let halving = sketch.reason(
        "halve the voltage",
        "The battery gives up to 6 V, and the converter takes 3.3 V at most.",
        divider.part,
    );
    sketch.support(halving, level, "evidence");
    let unbuffered =
        sketch.reason("no buffer", "The converter draws too little current to load the divider.", sense);
    let (relating_justification, related_justification) = (halving, unbuffered);
    sketch.add(JustificationRelationship {
        name: "leads to".into(),
        description: None,
        relating_justification,
        related_justification,
    });
    let fitted = sketch.assumption(
        "a fuse is wanted",
        "open",
        ("safety review", "The battery can give enough current to melt a track."),
    );
    sketch.add(ItemAssumed { assumption: fitted, item: guard.into() });
}
