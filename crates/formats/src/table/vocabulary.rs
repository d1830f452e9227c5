//! The headings that people use. Each list has them as [`letters`], the surest first.

use super::Meaning;
use crate::words::letters;

/// A longer cell is a sentence, not a heading.
const MAX_WORDS: usize = 6;

pub(super) const CLASS: &str = "class classid classcode класс кодкласса";
pub(super) const PARENT: &str = "parent parentid parentcode parentkey parentclass superclass subclassof broader \
    родитель übergeordnet 上级编码";
pub(super) const PART: &str = "partid partnumber partno partnr partnum partcode ipn internalpartnumber pn part деталь \
    обозначение артикул sku stockcode articlenumber articleno artikelnummer artikelnr teilenummer sachnummer \
    零件号 物料编码 品番";
pub(super) const ATTRIBUTE: &str = "attribute attributeid property атрибут";

/// The headings that mean the same in any table.
pub(super) const CERTAIN: [(Meaning, &str); 12] = [
    (Meaning::System, "system classificationsystem система"),
    (Meaning::SystemDescription, "systemdescription"),
    (Meaning::Class, CLASS),
    (Meaning::Class, "artclassid codedname"),
    (Meaning::ClassName, "classname classtitle имякласса наименованиекласса artclassdesc"),
    (Meaning::LevelCode, "artgroupid"),
    (Meaning::Attribute, ATTRIBUTE),
    (Meaning::AttributeName, "attributename propertyname"),
    (Meaning::Allowed, "allowedvalues allowed allowedvalue допустимыезначения"),
    (Meaning::Part, PART),
    (Meaning::PartName, "partname"),
    (Meaning::Description, "definition description desc descr partdescription описание beschreibung 描述"),
];

pub(super) const CODE: &str =
    "code number notation код codigo código codice kode kod nummer 编码 代码 コード";
pub(super) const KEY: &str = "key id identifier uid guid nodeid no nr";
pub(super) const NAME: &str = "name title preferredname label preflabel term наименование название bezeichnung \
    benennung titel nom libellé intitulé nombre nome naam navn 名称 品名";
pub(super) const PATH: &str =
    "path fullpath classpath categorypath breadcrumb breadcrumbs hierarchy taxonomy путь";
pub(super) const CATEGORY: &str =
    "category categories categoryname classification kategorie catégorie категория 分类";
pub(super) const DEPTH: &str =
    "level lvl depth bomlevel indent indentlevel hierarchylevel ebene stufe niveau уровень 层级";
pub(super) const UNIT: &str =
    "unit units uom unitofmeasure partunit bomunit единица едизм einheit unité 单位";
pub(super) const VALUE: &str = "value значение";
pub(super) const QUANTITY: &str = "quantity qty qnty quantityperpcb qtyper quantityper qtyperassembly qtyreq \
    menge anzahl stückzahl quantité qté cantidad количество колво кол 数量";
pub(super) const DESIGNATORS: &str = "designator designators referencedesignator referencedesignators refdes references reference refs ref parts";
pub(super) const ASSEMBLY: &str = "assembly parentassembly parentpart parentpartnumber parentitem baugruppe";
/// These head a line's number in some lists, and a part's id in others.
pub(super) const ITEM: &str =
    "itemnumber itemcode itemid itemno item findno findnumber line lineno pos position поз 序号";
pub(super) const MAKERS_NUMBER: &str =
    "mpn manufacturerpartnumber manufacturerpart mfrpartnumber mfgpartnumber mfrpn mfgpn";
/// What lists of electronic components have for a name.
pub(super) const COMPONENT: &str = "part itemname component componentname value val comment designation";

/// The words for the levels of a tree.
const RANKS: &str = "segment family class commodity brick section division group subgroup sector subsector \
    category subcategory subsubcategory subclass subfamily";
const CODE_ENDINGS: &str = "code number notation num";
const KEY_ENDINGS: &str = "id key no nr";
const NAME_ENDINGS: &str = "title name label";
const DESCRIPTION_ENDINGS: &str = "definition description desc";

/// The [`letters`] of a heading, without the unit if it is that of quantities: `Qty (m)`.
pub(super) fn plain(heading: &str) -> String {
    Some(letters(super::name_and_unit(heading).0))
        .filter(|name| has(QUANTITY, name))
        .unwrap_or_else(|| letters(heading))
}

pub(super) fn has(list: &str, plain: &str) -> bool {
    list.split(' ').any(|word| word == plain)
}

/// What a heading means where nothing else in the table says otherwise.
pub(super) fn usual_meaning(plain: &str) -> Option<Meaning> {
    let usual = [
        (Meaning::Parent, PARENT),
        (Meaning::Id, CODE),
        (Meaning::Id, KEY),
        (Meaning::Id, ITEM),
        (Meaning::Name, NAME),
        (Meaning::Path, PATH),
        (Meaning::Path, CATEGORY),
        (Meaning::Depth, DEPTH),
        (Meaning::Unit, UNIT),
        (Meaning::Value, VALUE),
        (Meaning::Quantity, QUANTITY),
        (Meaning::Designators, DESIGNATORS),
        (Meaning::Assembly, ASSEMBLY),
        (Meaning::Part, MAKERS_NUMBER),
    ];
    CERTAIN.iter().chain(&usual).find(|(_, list)| has(list, plain)).map(|entry| entry.0)
}

/// Whether a cell could be a heading that means something.
pub(crate) fn is_known_heading(cell: &str) -> bool {
    cell.len() < 100
        && (usual_meaning(&plain(cell)).is_some() || by_ending(cell).is_some() || level(cell).is_some())
}

/// What a heading such as `OmniClass Number` or `parent_category_id` means.
pub(super) fn by_ending(heading: &str) -> Option<Meaning> {
    let words = words(heading.split(['(', '[']).next().unwrap_or(heading));
    let is_of_something_else =
        |word: &String| has("seq sequence version revision old previous sort row", word);
    if words.len() > MAX_WORDS || words.iter().any(is_of_something_else) {
        return None;
    } else if words.iter().any(|word| word == "parent") {
        return Some(Meaning::Parent);
    }
    if matches!(&words[..], [word] if word.ends_with("code") && !has("barcode zipcode postcode", word)) {
        return Some(Meaning::Id);
    }
    // The last word may be a language, as in `name_en`.
    words.iter().rev().take(if words.last()?.len() == 2 { 2 } else { 1 }).find_map(|word| ending(word))
}

fn ending(word: &str) -> Option<Meaning> {
    let endings = [
        (Meaning::Id, CODE_ENDINGS),
        (Meaning::Key, KEY_ENDINGS),
        (Meaning::Name, NAME_ENDINGS),
        (Meaning::Description, DESCRIPTION_ENDINGS),
    ];
    endings.into_iter().find(|(_, list)| has(list, word)).map(|entry| entry.0)
}

/// For a heading such as `Level 2` or `Family title`: the level, and what its last word says of the cells.
pub(super) fn level(heading: &str) -> Option<(String, Option<Meaning>)> {
    let mut words = words(heading);
    let said = ending(words.last()?);
    words.truncate(words.len() - usize::from(said.is_some()));
    let is_numbered = matches!(&words[..], [.., word, number]
        if has("level lvl l tier category cat ebene niveau уровень", word) && number.parse::<u8>().is_ok());
    let level = words.concat();
    (is_numbered && words.len() < MAX_WORDS || has(RANKS, &level)).then_some((level, said))
}

/// Whether a column of values holds codes or prose by its heading, whatever its cells look like.
pub(super) fn is_textual(heading: &str) -> bool {
    let textual = "number no nr code id pn mpn spn ipn sku ean gtin footprint package revision rev version \
        note notes comment comments remark remarks datasheet url link manufacturer supplier vendor description name";
    words(heading).last().is_some_and(|word| has(textual, word))
        || heading.ends_with('#')
        || is_of_dates(heading)
}

pub(super) fn is_of_dates(heading: &str) -> bool {
    words(heading).iter().any(|word| has("date datum дата created modified updated released", word))
}

/// The words of a heading in lower case, parted also where capitals or digits begin.
fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut before = ' ';
    for character in heading.chars() {
        if character.is_uppercase() && before.is_lowercase() || character.is_numeric() != before.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.extend(if character.is_alphanumeric() { character } else { ' ' }.to_lowercase());
        before = character;
    }
    spaced.split_whitespace().map(String::from).collect()
}
