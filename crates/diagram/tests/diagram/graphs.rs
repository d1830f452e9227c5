use crate::checks::{assert_sound, assert_tidy, place, segments, touch};
use armim_diagram::{Direction, Edge, Frame, Graph, Node, Pins, Port, Side, Stroke, SvgOptions, Tone};

fn classes() -> Graph {
    let mut graph = Graph::new("Classes");
    graph.nodes.push(Node::new("Fastener", "Fastener").subtitle("Class").row("material", "steel, brass"));
    graph.nodes.push(
        Node::new("Screw", "Screw")
            .row("length", "5 to 80 mm")
            .row("drive", "slotted, cross")
            .tone(Tone::Accent),
    );
    let children = [
        ("Fastener", "Screw Nut Washer"),
        ("Screw", "Countersunk Pan Hexagon Grub Винт"),
        ("Nut", "Wing Lock"),
    ];
    for (parent, names) in children {
        for name in names.split(' ') {
            if name != "Screw" {
                graph.nodes.push(Node::new(name, name));
            }
            graph.edges.push(Edge::new(format!("is {name}"), parent, name).stroke(Stroke::Tree).circle());
        }
    }
    graph.nodes.push(Node::new("bolt", "M6 bolt").subtitle("Part").tone(Tone::Muted));
    graph
        .edges
        .push(Edge::new("member", "bolt", "Screw").label("classified as").stroke(Stroke::Dashed).circle());
    graph.edges.push(Edge::new("loop", "Washer", "Washer").label("stacks on").circle());
    graph
}

fn circuit() -> Graph {
    let mut graph = Graph::new("Circuit");
    let blocks = [
        ("Supply", "mains +12V ground"),
        ("Amplifier", "in power ground out"),
        ("Filter", "in out ground"),
        ("Meter", "probe spare"),
    ];
    for (block, ports) in blocks {
        let port = |name| {
            Port::new(format!("{block}.{name}"), name).tone(if name == "spare" {
                Tone::Warning
            } else {
                Tone::Normal
            })
        };
        graph
            .nodes
            .push(ports.split(' ').map(port).fold(Node::new(block, block).subtitle("Part"), Node::port));
    }
    graph.nodes.push(Node::new("Case", "Case"));
    graph.frame = Some(
        ["mains", "signal", "speaker", "service"]
            .into_iter()
            .map(|name| Port::new(name, name))
            .fold(Frame::new("unit", "Audio unit"), Frame::port),
    );
    let wires = [
        ("mains", "Supply.mains", "230 V"),
        ("signal", "Amplifier.in", ""),
        ("Supply.+12V", "Amplifier.power", "DC power"),
        ("Supply.ground", "Amplifier.ground", ""),
        ("Supply.ground", "Filter.ground", ""),
        ("Amplifier.out", "Filter.in", "line level"),
        ("Filter.out", "speaker", "8 Ω"),
        ("Filter.out", "Meter.probe", ""),
    ];
    graph
        .edges
        .extend(wires.map(|(from, to, label)| Edge::new(format!("{from}-{to}"), from, to).label(label)));
    graph
}

/// Cycles, loops, repeated edges, trees and ports on wrong sides.
fn random_graph(seed: u64, nodes: usize, with_ports: bool) -> Graph {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut graph = Graph::new("Random");
    graph.direction = [Direction::Down, Direction::Right][below(2)];
    let mut ends = Vec::new();
    for index in 0..nodes {
        let mut node = Node::new(format!("n{index}"), "node ".repeat(1 + below(4)));
        (0..below(3)).for_each(|row| node.rows.push((format!("row {row}"), "value".into())));
        ends.push(node.key.clone());
        for port in 0..if with_ports { below(4) } else { 0 } {
            ends.push(format!("n{index}.{port}"));
            node.ports.push(
                Port::new(ends.last().unwrap(), "port")
                    .side([Side::Auto, Side::Auto, Side::Left, Side::Right][below(4)]),
            );
        }
        graph.nodes.push(node);
    }
    if with_ports && below(2) == 0 {
        ends.extend(["a", "b", "c"].map(String::from));
        graph.frame = Some(
            Frame::new("frame", "Frame")
                .port(Port::new("a", "a"))
                .port(Port::new("b", "b"))
                .port(Port::new("c", "c")),
        );
    }
    for index in 0..nodes + below(nodes / 2 + 1) {
        let from = below(ends.len());
        let edge = Edge::new(format!("e{index}"), &ends[from], &ends[(from + below(12)) % ends.len()]);
        graph.edges.push(
            edge.label("label ".repeat(below(3)))
                .stroke([Stroke::Plain, Stroke::Dashed, Stroke::Tree][below(3)])
                .circle(),
        );
    }
    graph
}

#[test]
fn superclasses_stand_above_their_subclasses() {
    let geometry = assert_tidy("classes", &classes().draw(&Pins::new()));
    for line in geometry.lines.iter().filter(|line| line.key.starts_with("is ")) {
        let (parent, child) = (place(&geometry, &line.from), place(&geometry, &line.to));
        assert!(parent.y + parent.height < child.y, "{}", line.key);
    }
}

#[test]
fn a_block_diagram_flows_from_the_left_of_its_frame_to_the_right() {
    let geometry = assert_tidy("circuit", &circuit().draw(&Pins::new()));
    let xs = ["Supply", "Amplifier", "Filter"].map(|key| place(&geometry, key).x);
    assert!(xs.is_sorted(), "{xs:?}");
    assert!(geometry.boxes.iter().all(|shape| geometry.lines[0].points[0][0] < shape.rect.x));
}

#[test]
fn random_graphs_are_tidy_and_lines_of_different_edges_never_merge() {
    for seed in 0..28 {
        let graph = random_graph(seed, 1 + seed as usize, false);
        let geometry = assert_sound(&format!("random-{seed}"), &graph.draw(&Pins::new()));
        assert_eq!((geometry.boxes.len(), geometry.lines.len()), (graph.nodes.len(), graph.edges.len()));
        for (index, a) in geometry.lines.iter().enumerate() {
            for b in geometry.lines[..index].iter().filter(|b| b.from != a.from) {
                let merge = |p| segments(&b.points).any(|q| touch(p, q) && (p.width == 0) == (q.width == 0));
                assert!(!segments(&a.points).any(merge), "seed {seed}: {a:?} runs along {b:?}");
            }
        }
    }
}

#[test]
fn random_block_diagrams_are_sound() {
    for seed in 0..28 {
        assert_sound(
            &format!("blocks-{seed}"),
            &random_graph(seed, 1 + seed as usize / 2, true).draw(&Pins::new()),
        );
    }
}

#[test]
fn a_large_graph_is_sound() {
    assert_sound("large", &random_graph(7, 300, false).draw(&Pins::new()));
}

#[test]
fn pinned_boxes_stay_and_lines_go_round() {
    for seed in 0..16 {
        let graph = random_graph(seed, 12, seed % 2 == 0);
        let before = graph.draw(&Pins::new()).geometry();
        let target = place(&before, "n5");
        let pins = Pins::from([
            ("n0".into(), (target.x + 10, target.y + 10)),
            ("n1".into(), (-400, seed as i32 * 20)),
        ]);
        let after = assert_sound(&format!("pinned-{seed}"), &graph.draw(&pins));
        for (key, &(x, y)) in &pins {
            assert_eq!((place(&after, key).x, place(&after, key).y), (x, y));
        }
        let moved = before.boxes.iter().zip(&after.boxes).filter(|(a, b)| a.rect != b.rect).count();
        assert!(moved <= 6, "seed {seed}: {moved} boxes moved");
    }
}

#[test]
fn boxes_pinned_on_each_other_or_far_away_still_get_lines() {
    let pins = Pins::from([
        ("Fastener".into(), (0, 0)),
        ("Screw".into(), (0, 0)),
        ("Nut".into(), (i32::MAX, i32::MIN)),
    ]);
    assert!(classes().draw(&pins).geometry().lines.iter().all(|line| line.points.len() >= 2));
}

#[test]
fn unconnected_nodes_pack_into_a_landscape_rectangle() {
    let mut graph = Graph::new("Parts");
    graph.nodes.extend((0..200).map(|index| Node::new(index.to_string(), format!("Part {}", index * index))));
    let boxes = assert_tidy("unconnected", &graph.draw(&Pins::new())).boxes;
    let (width, height) =
        (boxes.iter().map(|b| b.rect.x).max().unwrap(), boxes.iter().map(|b| b.rect.y).max().unwrap());
    assert!(width > height && width < 2 * height, "{width} by {height}");
}

#[test]
fn text_stays_text_and_long_text_becomes_a_tooltip() {
    let long = "a very long name ".repeat(8);
    let mut graph = Graph::new("<script>");
    graph.nodes.push(Node::new("\"><b>", "<b>&\u{1}").row("name", long.trim()));
    graph.edges.push(Edge::new("dangling", "\"><b>", "nowhere"));
    let svg = graph.draw(&Pins::new()).svg(&SvgOptions::interactive());
    assert!(
        svg.contains(r#"data-key="&quot;&gt;&lt;b&gt;""#)
            && svg.contains(&format!("name: {}</title>", long.trim()))
    );
    assert!(svg.contains("…</text>") && svg.contains(r#"tabindex="0""#));
    for absent in ["<b>", "<script>", "\u{1}", "style", "dangling"] {
        assert!(!svg.contains(absent), "{absent}");
    }
}

#[test]
fn drawing_is_deterministic_and_an_empty_graph_is_a_blank_sheet() {
    let svg = |graph: Graph| graph.draw(&Pins::new()).svg(&SvgOptions::default());
    assert_eq!(svg(random_graph(3, 20, true)), svg(random_graph(3, 20, true)));
    assert!(svg(Graph::new("Nothing")).contains(r#"viewBox="-16 -16 32 32""#));
}

#[test]
fn the_members_of_a_list_share_one_label_and_fill_columns() {
    let mut graph = Graph::new("Polyline");
    graph.nodes.extend((0..=60).map(|index| Node::new(index.to_string(), format!("#{index}"))));
    graph
        .edges
        .extend((1..=60).map(|index| Edge::new(format!("e{index}"), "0", index.to_string()).label("points")));
    let geometry = assert_tidy("fan", &graph.draw(&Pins::new()));
    assert_eq!(geometry.lines.iter().flat_map(|line| &line.labels).count(), 1);
    assert!(geometry.boxes.iter().all(|shape| shape.rect.x < 1000 && shape.rect.y < 700));
}

#[test]
fn the_label_of_a_loop_on_a_port_stands_clear_of_its_other_lines() {
    let mut graph = Graph::new("Wing");
    graph
        .nodes
        .extend([Node::new("wing", "Wing").port(Port::new("socket", "socket")), Node::new("tank", "Tank")]);
    graph.edges.extend(["tank", "socket"].map(|to| Edge::new(to, "socket", to).label("fuel")));
    assert_tidy("port-loop", &graph.draw(&Pins::new()));
}

#[test]
fn edges_between_nodes_follow_the_direction_even_where_turning_one_would_be_neater() {
    let mut graph = Graph::new("Life cycle");
    graph.direction = Direction::Right;
    let edges = [("design", "plan"), ("plan", "built"), ("other", "plan"), ("built", "last")];
    graph.nodes.extend(["design", "plan", "built", "other", "last"].map(|key| Node::new(key, key)));
    graph.edges.extend(edges.map(|(from, to)| Edge::new("", from, to).label("a long label")));
    let boxes = graph.draw(&Pins::new()).geometry().boxes;
    let left = |key| boxes.iter().find(|shape| shape.key == key).unwrap().rect.x;
    assert!(edges.iter().all(|&(from, to)| left(from) < left(to)), "{boxes:?}");
}

#[test]
fn text_is_held_to_its_measured_length_where_that_is_known() {
    let mut graph = Graph::new("");
    graph.nodes.extend([Node::new("latin", "WWW"), Node::new("han", "螺栓")]);
    let svg = graph.draw(&Pins::new()).svg(&SvgOptions::default());
    assert!(svg.contains(r#"textLength="34.0" lengthAdjust="spacingAndGlyphs">WWW<"#), "{svg}");
    assert_eq!(svg.matches("textLength").count(), 1);
}
