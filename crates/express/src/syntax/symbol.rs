//! Interned names. EXPRESS ignores letter case, so each is kept in lower case.

use rustc_hash::FxHashMap;

/// A keyword or an identifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(u32);

macro_rules! keywords {
    ($($word:ident)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($word),* }

        const KEYWORDS: &[&str] = &[$(stringify!($word)),*];

        /// The symbols of the keywords, which are the same in every table.
        pub(crate) mod keyword {
            $(pub(crate) const $word: super::Symbol = super::Symbol(super::Position::$word as u32);)*
        }
    };
}

// The order matters: see the methods of `Symbol`.
keywords! {
    SCHEMA END_SCHEMA ENTITY TYPE FUNCTION PROCEDURE RULE CONSTANT SUBTYPE_CONSTRAINT
    END_ENTITY END_TYPE END_FUNCTION END_PROCEDURE END_RULE END_CONSTANT END_SUBTYPE_CONSTRAINT END_LOCAL
    END END_ALIAS END_CASE END_IF END_REPEAT ELSE OTHERWISE DERIVE INVERSE WHERE
    ABSTRACT AGGREGATE ALIAS AND ANDOR ARRAY AS BAG BEGIN BINARY BOOLEAN BY CASE CONST_E DIV ENUMERATION ESCAPE
    FALSE FIXED FOR FROM GENERIC IF IN INTEGER LIKE LIST LOCAL LOGICAL MOD NOT NUMBER OF ONEOF OPTIONAL OR PI
    QUERY REAL REFERENCE REPEAT RETURN SELECT SELF SET SKIP STRING SUBTYPE SUPERTYPE THEN TO TRUE UNIQUE UNKNOWN
    UNTIL USE VAR WHILE XOR
    BASED_ON EXTENSIBLE GENERIC_ENTITY RENAMED TOTAL_OVER WITH
}

impl Symbol {
    /// Whether it cannot be a name. The words that the second edition added can, as they could in the first.
    pub(crate) fn is_reserved(self) -> bool {
        self <= keyword::XOR
    }

    /// Whether it begins a declaration, or begins or ends a schema.
    pub(crate) fn starts_declaration(self) -> bool {
        self <= keyword::SUBTYPE_CONSTRAINT
    }

    /// Whether a list of attributes, rules or statements cannot go on past it.
    pub(crate) fn ends_list(self) -> bool {
        self <= keyword::WHERE
    }
}

/// The table of symbols.
#[derive(Debug)]
pub(crate) struct Symbols {
    by_name: FxHashMap<Box<str>, Symbol>,
    names: Vec<Box<str>>,
    lowered: String,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Self { by_name: FxHashMap::default(), names: Vec::new(), lowered: String::new() };
        for word in KEYWORDS {
            symbols.intern(word);
        }
        symbols
    }
}

impl Symbols {
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        self.lowered.clear();
        self.lowered.push_str(name);
        self.lowered.make_ascii_lowercase();
        if let Some(&symbol) = self.by_name.get(self.lowered.as_str()) {
            return symbol;
        }
        let symbol = Symbol(self.names.len() as u32);
        self.names.push(self.lowered.as_str().into());
        self.by_name.insert(self.lowered.as_str().into(), symbol);
        symbol
    }

    /// The symbol of a name in any letter case, if a source has it.
    pub(crate) fn get(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name.to_ascii_lowercase().as_str()).copied()
    }

    /// The name in lower case.
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }
}
