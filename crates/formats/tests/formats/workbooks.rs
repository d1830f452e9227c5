//! Cells as they are shown, and the choice of sheets.

use std::io::{Cursor, Write};

use armim_formats::{Options, Value, read};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use crate::{assert_noted, catalogue, ids, refusal, text, tree, typed, values};

/// A workbook of text. Each sheet's cells are parted by commas and line ends.
fn workbook(sheets: &[(&str, &str)]) -> Workbook {
    let mut book = Workbook::new();
    for (name, cells) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(cells.lines()) {
            sheet.write_row(row, 0, line.split(',')).unwrap();
        }
    }
    book
}

fn edited(cells: &str, edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = workbook(&[("Stock", cells)]);
    edit(book.worksheet_from_index(0).unwrap());
    book.save_to_buffer().unwrap()
}

/// A table with one number in a format: the id in B2 or the value in C2.
fn with_number(column: u16, number: f64, format: impl Into<Format>) -> Vec<u8> {
    edited("Class,Part,Size\npins,P,1", |sheet| {
        sheet.write_number_with_format(1, column, number, &format.into()).unwrap();
    })
}

fn format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

/// The workbook with some text of its sheet replaced.
fn patched(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut out = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).unwrap();
        out.start_file(member.name().unwrap().to_string(), zip::write::SimpleFileOptions::default()).unwrap();
        out.write_all(std::io::read_to_string(&mut member).unwrap().replace(old, new).as_bytes()).unwrap();
    }
    out.finish().unwrap().into_inner()
}

#[test]
fn a_value_is_what_its_cell_shows() {
    for (number, code, shown) in [
        (0.002, "0.0%", "0.2%"),
        (0.1 + 0.2, "General", "0.3"),
        (12.0, "General\" weeks\"", "12 weeks"),
        (1234.5, "#,##0.00", "1234.50"),
        (-1234.0, "#,##0;(#,##0)", "-1234"),
        (0.75, "# ?/?", "3/4"),
    ] {
        assert_eq!(
            values(&catalogue(with_number(2, number, format(code))), "Size"),
            [typed(shown)],
            "{code}"
        );
    }
    let rounded = catalogue(with_number(2, 1.256, format("0.0")));
    assert_eq!(values(&rounded, "Size"), [typed("1.3")]);
    assert_noted(&rounded, "taken as shown: C2 of Stock.");
}

#[test]
fn an_id_is_what_its_cell_shows() {
    for (number, code, shown) in [
        (52.0, "00000", "00052"),
        (2.5, "0.00", "2.50"),
        (120034.0, "000\\-000", "120-034"),
        (4006381333931.0, "General", "4006381333931"),
    ] {
        assert_eq!(ids(&catalogue(with_number(1, number, format(code)))), [shown]);
    }
    assert!(
        refusal(with_number(1, 1.234_567_890_123_456_8e19, format("General")))
            .starts_with("Cell B2 of Stock")
    );
}

#[test]
fn a_cell_that_cannot_be_known_is_named() {
    let formula = |result| {
        edited("Class,Part,Size\npins,P,", |sheet| {
            sheet.write_formula(1, 2, Formula::new("=A9").set_result(result)).unwrap();
        })
    };
    assert_eq!(values(&catalogue(formula("7")), "Size"), [typed("7")]);
    for (book, cause) in [
        (with_number(2, 46000.0, format("d-mmm")), "holds a date"),
        (with_number(2, 46000.0, Format::new().set_num_format_index(31)), "holds a date"),
        (with_number(2, 1.5, format("[h]:mm")), "holds a time"),
        (formula("#NULL!"), "#NULL! is the error"),
        (patched(&formula("7"), "<v>7</v>", "<v/>"), "saved without a result"),
    ] {
        let message = refusal(book);
        assert!(message.starts_with("Cell C2 of Stock: ") && message.contains(cause), "{message}");
    }
    let dated = patched(&with_number(2, 45000.0, format("d-mmm")), "Size", "Release date");
    assert_eq!(values(&catalogue(dated), "Release date"), [text("2023-03-15")]);
}

#[test]
fn merged_cells_and_escapes_are_read() {
    let merged = edited("Class,Part\n,P\n,a_x0041_\u{1}", |sheet| {
        sheet.merge_range(1, 0, 2, 0, "pins", &Format::new()).unwrap();
    });
    let read = catalogue(merged);
    assert_eq!(ids(&read), ["P", "a_x0041_\u{1}"]);
    assert!(read.parts.iter().all(|part| part.classes == [0]));
}

#[test]
fn the_data_is_found_among_introductions_copies_and_lookup_lists() {
    let mut book = workbook(&[
        ("About", "Table 9\nDefinition\nThings that cut."),
        ("Flat", "Scheme Number,Scheme Title\n9-10 00,old tools\n9-10 20,old saws"),
        ("Table", "Table 9\nNumber,Level 1,Level 2,Definition\n9-10 00,Tools,,\n9-10 20,,Saws,toothed"),
        ("Countries", "Code,Name\nFI,Finland\nPE,Peru\nTG,Togo"),
        ("Draft", "Class\nsecret"),
    ]);
    book.worksheet_from_name("Draft").unwrap().set_hidden(true);
    let bytes = book.save_to_buffer().unwrap();
    let found = catalogue(&bytes);
    assert_eq!(tree(&found), "9-10 00=Tools, 9-10 20=Saws<9-10 00");
    assert_noted(
        &found,
        "About (no classes or parts), Flat (repeats Table), Countries (a lookup list), Draft (hidden).",
    );

    let mut options = Options::default();
    options.sheets = vec!["draft".into()];
    assert_eq!(tree(&read(&bytes, &options).unwrap()), "secret=");
    options.sheets = vec!["Tabel".into()];
    assert!(read(&bytes, &options).unwrap_err().to_string().contains("Its sheets: About, Flat, Table"));
}

#[test]
fn sheets_of_classes_and_of_parts_are_read_together() {
    let mut book = workbook(&[("Parts", "Part,Class\nP,Saws"), ("Classes", "Code,Name\nS,Saws")]);
    let read = catalogue(book.save_to_buffer().unwrap());
    assert_eq!((tree(&read).as_str(), &read.parts[0].classes[..]), ("S=Saws", &[0][..]));
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_refused() {
    let book = workbook(&[("Stock", "Class\npins")]).save_to_buffer().unwrap();
    // The size of the first member, as the archive's directory states it.
    let size_at = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    let stating = |size: u32| [&book[..size_at], &size.to_le_bytes(), &book[size_at + 4..]].concat();
    assert!(refusal(stating(1 << 30)).starts_with("The workbook unpacks to more than 256 MiB"));
    assert!(refusal(stating(10)).starts_with("The workbook cannot be read"));
    assert!(refusal(&book[..book.len() / 2]).starts_with("The workbook cannot be read"));
}

#[test]
fn cfihos_gives_classes_with_properties_units_and_pick_lists() {
    let mut book = workbook(&[
        (
            "equipment class",
            "parent equipment class name,CFIHOS unique code,equipment class name\nmachine,X-2,pump\n,X-1,machine",
        ),
        (
            "equipment class property",
            "equipment class name,property name,SI unit of measure name\npump,head,metre\npump,seal,",
        ),
        (
            "property",
            "CFIHOS unique code,property name,property definition,property picklist name\nY-1,head,lift,\nY-2,seal,,seals",
        ),
        (
            "property picklist values",
            "property picklist name,property picklist value code\nseals,1.5\nseals,lip; double",
        ),
        ("unit of measure", "unit of measure name,unit of measure symbol,UNECE code\nmetre,m,MTR"),
        ("discipline", "code,name\nA,piping"),
    ]);
    let read = catalogue(book.save_to_buffer().unwrap());
    assert_eq!(tree(&read), "X-2=pump<X-1, X-1=machine");
    let [head, seal] = &read.classes[0].attributes[..] else { panic!("two attributes") };
    assert_eq!([&head.code, &head.name, &head.unit, &head.property.definition], ["Y-1", "head", "m", "lift"]);
    assert_eq!(seal.allowed, [text("1.5"), text("lip; double")]);
    assert_noted(&read, "Sheets left out: discipline.");
    assert_noted(&read, "Columns of unit of measure left out: UNECE code.");
}

#[test]
fn a_bsdd_workbook_is_read_below_its_examples() {
    let mut book = workbook(&[
        ("Dictionary", "Example,x,x\n,OrganizationCode,DictionaryName\nYOUR DATA,shop,Tools"),
        ("Class", "Example,apple,Apple\n,Code,Name,ParentClassCode\n,T,Tool\n,S,Saw,T"),
        ("Property", ",Code,Name,Units\n,len,Length,[\"mm\"]"),
        ("ClassProperty", ",(Origin Class Code),Code,PropertyCode\n,S,S-len,len\n,gone,G-len,len"),
        ("AllowedValue", ",(Origin Property Code),(Origin ClassProperty Code),Value,Code\n,,S-len,300,a"),
    ]);
    let read = catalogue(book.save_to_buffer().unwrap());
    assert_eq!(tree(&read), "T=Tool, S=Saw<T");
    let length = &read.classes[1].attributes[0];
    assert_eq!((length.unit.as_str(), &length.allowed[..]), ("mm", &[Value::Number(300.0)][..]));
    assert_noted(&read, "is not listed: row 3 of ClassProperty.");
}
