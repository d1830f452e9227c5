//! Builds one entity-level picture from definitions and the links between them.

use super::links::{self, End, Link, Relation};
use super::symbols;
use crate::Pins;
use crate::scene::{Direction, Label, Line, Role, Scene, Shape, Stroke, Tip};
use armim_express::{Declaration, SchemaId, Schemas, SupertypeExpression, Underlying};
use rustc_hash::FxHashMap;

/// Gives a box of its own to stand for one end (0 or 1) of a link, where the definition's box will not do.
pub(super) type StandIn<'a> = &'a dyn Fn(&Link, usize) -> Option<Shape>;

pub(super) struct Figure<'a> {
    schemas: &'a Schemas,
    home: SchemaId,
    stand_in: StandIn<'a>,
    scene: Scene,
    /// The boxes that lines share, by key.
    shared: FxHashMap<String, usize>,
    definitions: FxHashMap<Declaration, usize>,
    /// How often each key of a box or line was asked for.
    uses: FxHashMap<String, usize>,
    bundles: usize,
    /// The unmarked bundle of each box, by the box and whether it is thick.
    plain_bundles: Vec<(usize, bool, usize)>,
    /// Goes after the keys of imported boxes, which several pages may show.
    pub page_suffix: String,
}

impl<'a> Figure<'a> {
    pub(super) fn new(schemas: &'a Schemas, home: SchemaId, stand_in: StandIn<'a>) -> Figure<'a> {
        Figure {
            schemas,
            home,
            stand_in,
            scene: Scene { captioned: true, ..Scene::default() },
            shared: FxHashMap::default(),
            definitions: FxHashMap::default(),
            uses: FxHashMap::default(),
            bundles: 0,
            plain_bundles: Vec::new(),
            page_suffix: String::new(),
        }
    }

    pub(super) fn finish(mut self, title: String, pins: &Pins) -> Scene {
        self.scene.title = title;
        // A select that shows only one member is no tree, and may hang on the side of that member.
        let mut sizes = vec![0; self.bundles];
        self.scene.lines.iter().filter_map(|line| line.bundle).for_each(|bundle| sizes[bundle] += 1);
        for line in self.scene.lines.iter_mut().filter(|line| line.stroke != Stroke::Tree) {
            line.bundle.take_if(|bundle| sizes[*bundle] == 1);
        }
        crate::layout::arrange(&mut self.scene, Direction::Down, pins);
        self.scene
    }

    /// Adds the box that all lines to a definition lead to.
    pub(super) fn define(&mut self, definition: Declaration, shape: Shape) {
        let index = self.add_shape(shape);
        self.definitions.insert(definition, index);
    }

    /// Adds an imported definition, unless it is there already.
    pub(super) fn import(&mut self, end: End) -> usize {
        let mut shape = symbols::imported(self.schemas, self.home, end);
        shape.key += &self.page_suffix;
        if let Some(&known) = self.shared.get(&shape.key) {
            return known;
        }
        self.shared.insert(shape.key.clone(), self.scene.shapes.len());
        self.add_shape(shape)
    }

    pub(super) fn shows(&self, name: &str) -> bool {
        self.scene.shapes.iter().any(|shape| shape.name.eq_ignore_ascii_case(name))
    }

    /// Adds the line from a page anchor to its definition.
    pub(super) fn anchor(&mut self, mut anchor: Shape, definition: Declaration, thick: bool) {
        let target = self.definitions[&definition];
        anchor.key =
            format!("{}:{}", self.scene.shapes[target].key, if thick { "supertypes" } else { "references" });
        let key = format!("{}:line", anchor.key);
        let shapes = [self.add_shape(anchor), target];
        let stroke = if thick { Stroke::Tree } else { Stroke::Plain };
        self.add_line(Line { key, shapes, stroke, tip: Tip::Circle, ..Line::default() });
    }

    /// Adds the lines. Where a definition is `complete`, its subtypes branch as its expression says.
    pub(super) fn connect(&mut self, links: &[Link], complete: &dyn Fn(Declaration) -> bool) {
        let mut drawn = vec![false; links.len()];
        for (index, link) in links.iter().enumerate() {
            if !drawn[index]
                && let Some(source) = link.from.declaration().filter(|&source| complete(source))
                && let Some(expression) = self.expression(source, link.relation)
                && let Some(&shape) = self.definitions.get(&source)
            {
                let is_sibling = |other: &Link| {
                    other.from.declaration() == Some(source) && other.relation == link.relation
                };
                let siblings: Vec<Link> = links.iter().copied().filter(is_sibling).collect();
                self.branch_out(shape, expression, &siblings);
                let named = links::operands(expression);
                for (other, drawn) in links.iter().zip(&mut drawn).filter(|(other, _)| is_sibling(other)) {
                    if !named.iter().any(|&name| self.same(End::entity(name), other.to)) {
                        self.link(other, None);
                    }
                    *drawn = true;
                }
            }
            if !drawn[index] {
                self.link(link, None);
            }
        }
    }

    fn expression(&self, source: Declaration, relation: Relation) -> Option<&'a SupertypeExpression> {
        match (source, relation) {
            (Declaration::Entity(id), Relation::Inheritance) => {
                self.schemas[id].supertype_expression.as_ref()
            }
            (Declaration::SubtypeConstraint(id), Relation::Combines) => self.schemas[id].expression.as_ref(),
            _ => None,
        }
    }

    fn same(&self, a: End, b: End) -> bool {
        a.declaration() == b.declaration()
            && (a.declaration().is_some() || a.name(self.schemas) == b.name(self.schemas))
    }

    fn link_to<'b>(&self, subtype: End, siblings: &'b [Link<'b>]) -> Option<&'b Link<'b>> {
        siblings.iter().find(|link| self.same(link.to, subtype))
    }

    /// `ANDOR` needs no mark, so each of its parts can leave the box by itself.
    fn branch_out(&mut self, shape: usize, expression: &SupertypeExpression, siblings: &[Link]) {
        match expression {
            SupertypeExpression::AndOr(parts) => {
                parts.iter().for_each(|part| self.branch_out(shape, part, siblings))
            }
            SupertypeExpression::Entity(subtype) => {
                self.link_to(End::entity(subtype), siblings)
                    .into_iter()
                    .for_each(|link| self.link(link, None));
            }
            _ => self.branch(shape, expression, siblings),
        }
    }

    /// Draws one operator as a marked trunk with a branch for each operand.
    fn branch(&mut self, source: usize, expression: &SupertypeExpression, siblings: &[Link]) {
        let (mark, parts) = match expression {
            SupertypeExpression::OneOf(parts) => (Some("1"), parts),
            SupertypeExpression::And(parts) => (Some("&"), parts),
            SupertypeExpression::AndOr(parts) => (None, parts),
            SupertypeExpression::Entity(_) => return,
        };
        let (bundle, first) = (self.new_bundle(), self.scene.lines.len());
        for part in parts {
            let Some(link) =
                links::operands(part).iter().find_map(|name| self.link_to(End::entity(name), siblings))
            else {
                continue;
            };
            if let SupertypeExpression::Entity(_) = part {
                self.link(link, Some((source, bundle)));
            } else {
                let key = format!("{}:branch", self.scene.shapes[source].key);
                let junction =
                    self.add_shape(Shape { key: key.clone(), role: Role::Junction, ..Shape::default() });
                let stroke =
                    if link.relation == Relation::Inheritance { Stroke::Tree } else { Stroke::Plain };
                self.add_line(Line {
                    key: key + ":line",
                    shapes: [source, junction],
                    stroke,
                    bundle: Some(bundle),
                    ..Line::default()
                });
                self.branch(junction, part, siblings);
            }
        }
        if let (Some(mark), Some(line)) = (mark, self.scene.lines.get_mut(first)) {
            (line.labels[0], line.labels_trunk) = (Some(Label::new(mark.to_owned())), true);
        }
    }

    /// Draws one link; on a `trunk`, from that box and in that bundle.
    fn link(&mut self, link: &Link, trunk: Option<(usize, usize)>) {
        let schemas = self.schemas;
        let [from, to] = [link.from, link.to].map(|end| end.name(schemas));
        let key = match link.relation {
            Relation::Attribute(id) => format!("{from}.{}", schemas[id].name),
            _ => format!("{from}:{to}"),
        };
        let mut line = Line { key: key.to_ascii_lowercase(), tip: Tip::Circle, ..Line::default() };
        let source = trunk.map_or_else(|| self.end(link, 0, &line.key), |(source, _)| source);
        line.shapes = [source, self.end(link, 1, &line.key)];
        let underlying =
            link.from.declaration().and_then(Declaration::defined_type).map(|id| &schemas[id].underlying);
        match (link.relation, underlying) {
            (Relation::Attribute(id), _) => {
                let label = |id| Label::new(links::attribute_label(schemas, id));
                line.labels = [Some(label(id)), links::direct_inverse(schemas, id).map(label)];
                line.stroke = if schemas[id].optional { Stroke::Dashed } else { Stroke::Plain };
            }
            (Relation::Underlying, Some(Underlying::Type(ty))) => {
                line.labels[0] =
                    links::aggregation(ty).strip_prefix(' ').map(|text| Label::new(text.to_owned()));
            }
            (Relation::Inheritance, _) => line.stroke = Stroke::Tree,
            (Relation::Constrains, _) => line.stroke = Stroke::Dashed,
            (Relation::TotalOver, _) => line.tip = Tip::Arrow,
            _ => {}
        }
        if matches!(link.relation, Relation::Inheritance | Relation::Member | Relation::Combines) {
            line.bundle = Some(trunk.map_or_else(
                || self.plain_bundle(source, line.stroke == Stroke::Tree),
                |(_, bundle)| bundle,
            ));
        }
        self.add_line(line);
    }

    /// The box at one end of a link. Small things get a box for each use, which spares long lines.
    fn end(&mut self, link: &Link, side: usize, line_key: &str) -> usize {
        let end = [link.from, link.to][side];
        let own = (self.stand_in)(link, side);
        if let (None, Some(&shape)) =
            (&own, end.declaration().and_then(|declaration| self.definitions.get(&declaration)))
        {
            return shape;
        }
        let is_type = matches!(end, End::Declared(Declaration::Type(_)));
        let mut shape = match (own, end) {
            (Some(shape), _) => shape,
            (None, End::BuiltIn(_)) => symbols::simple(end.name(self.schemas)),
            _ if side == 1 && (is_type || link.relation == Relation::Member) => {
                symbols::imported(self.schemas, self.home, end)
            }
            _ => return self.import(end),
        };
        shape.key = format!("{line_key}:{}", ["source", "target"][side]);
        self.add_shape(shape)
    }

    fn new_bundle(&mut self) -> usize {
        self.bundles += 1;
        self.bundles - 1
    }

    fn plain_bundle(&mut self, shape: usize, thick: bool) -> usize {
        if let Some(known) = self.plain_bundles.iter().rfind(|known| (known.0, known.1) == (shape, thick)) {
            return known.2;
        }
        let bundle = self.new_bundle();
        self.plain_bundles.push((shape, thick, bundle));
        bundle
    }

    fn add_shape(&mut self, mut shape: Shape) -> usize {
        self.make_unique(&mut shape.key);
        self.scene.shapes.push(shape);
        self.scene.shapes.len() - 1
    }

    fn add_line(&mut self, mut line: Line) {
        self.make_unique(&mut line.key);
        self.scene.lines.push(line);
    }

    fn make_unique(&mut self, key: &mut String) {
        let uses = self.uses.entry(key.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            *key += &format!(":{uses}");
        }
    }
}
