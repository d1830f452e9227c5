//! Operators, built-ins and statements. Each case is run as a rule.

use crate::check;

const DECLARATIONS: &str = "
CONSTANT origin : point := item('o') || point([0, 0]); END_CONSTANT;
TYPE span = REAL; END_TYPE;
TYPE hue = ENUMERATION OF (red, green, blue); END_TYPE;
TYPE choice = SELECT (span, item); END_TYPE;
ENTITY item; name : STRING; END_ENTITY;
ENTITY point SUBTYPE OF (item); xy : LIST [1:3] OF REAL;
  DERIVE dim : INTEGER := SIZEOF(xy);
  INVERSE probes : SET OF probe FOR p;
END_ENTITY;
FUNCTION factorial(n : INTEGER) : INTEGER;
  IF n <= 1 THEN RETURN (1); ELSE RETURN (n * factorial(n - 1)); END_IF;
END_FUNCTION;
FUNCTION odd_sum(last : INTEGER) : INTEGER;
  LOCAL total : INTEGER := 0; END_LOCAL;
  REPEAT i := 100 TO 1 BY -1;
    IF (i > last) OR NOT ODD(i) THEN SKIP; END_IF;
    total := total + i;
    IF i = 3 THEN ESCAPE; END_IF;
  END_REPEAT;
  RETURN (total);
END_FUNCTION;
FUNCTION halvings(n : INTEGER) : INTEGER;
  LOCAL count : INTEGER := 0; END_LOCAL;
  REPEAT WHILE n > 1 UNTIL count = 5; n := n DIV 2; count := count + 1; END_REPEAT;
  RETURN (count);
END_FUNCTION;
FUNCTION word(c : hue) : STRING;
  CASE c OF red, green : RETURN ('light'); OTHERWISE : BEGIN RETURN ('sky'); END; END_CASE;
END_FUNCTION;
PROCEDURE twice(VAR n : INTEGER); n := 2 * n; END_PROCEDURE;
FUNCTION edited(given : LIST OF INTEGER) : LIST OF INTEGER;
  LOCAL l : LIST OF INTEGER := given; n : INTEGER := 4; END_LOCAL;
  twice(n); INSERT(l, n, 0); REMOVE(l, 2);
  ALIAS a FOR l; a[2] := 0; END_ALIAS;
  RETURN (l);
END_FUNCTION;
FUNCTION moved(given : point) : point;
  LOCAL copy : point := item('m') || point(given.xy); END_LOCAL;
  copy.xy[1] := 9; RETURN (copy);
END_FUNCTION;";

const DATA: &str = "#1=POINT('a',(1.,2.));#2=POINT('a',(1.,2.));#3=PROBE(#1,#2,$,SPAN(2.5),.GREEN.,(7,8));";

/// The numbers of passes, failures and unknowns.
fn outcome(expression: &str) -> [u64; 3] {
    let probe = format!(
        "ENTITY probe; p, q : point; unset : OPTIONAL INTEGER; pick : choice; colour : hue;
         row : ARRAY [0:1] OF INTEGER; WHERE wr1 : {expression}; END_ENTITY;"
    );
    let rules = check(&format!("{DECLARATIONS}{probe}"), DATA).rules;
    [rules.passed, rules.failed, rules.unknown]
}

/// Each line must be true, and its negation false.
fn all_hold(lines: &str) {
    let holds = |line: &&str| outcome(line) == [1, 0, 0] && outcome(&format!("NOT ({line})")) == [0, 1, 0];
    let wrong: Vec<_> = lines.lines().map(str::trim).filter(|line| !holds(line)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn numbers() {
    all_hold(
        "2 + 3 * 4 ** 2 = 50
         7 / 2 = 3.5
         [7 DIV 2, 7 MOD 2] = [3, 1]
         {1 <= 1.0 < 2}
         ABS(-2) + SQRT(9) = 5
         ABS(SIN(PI / 2) + COS(0) + TAN(0) + ASIN(0) + ACOS(1) - 2) < 1.E-9
         ABS(ATAN(1, 1) - PI / 4) < 1.E-9
         ABS(LOG(CONST_E) + LOG2(8) + LOG10(100) + EXP(0) - 7) < 1.E-9
         VALUE('1.5') = 1.5
         NOT EXISTS(VALUE('x'))",
    );
}

#[test]
fn strings_and_binaries() {
    all_hold(
        "'it''s' + \"00000041\" = 'it''sA'
         LENGTH(\"0001F529\") = 1
         p.name[1] = 'a'
         'abc' < 'abd'
         'M8x20' LIKE '^#@#*'
         NOT ('m8' LIKE '^#')
         BLENGTH(%101 + %1) = 4
         FORMAT(10, '+7I') = '    +10'
         FORMAT(123.456789, '8.2F') = '  123.46'",
    );
}

#[test]
fn aggregates() {
    all_hold(
        "SIZEOF([1 : 3, 2]) = 4
         [LOINDEX(row), HIINDEX(row), row[0]] = [0, 1, 7]
         [LOBOUND(p.xy), HIBOUND(p.xy)] = [1, 3]
         p.xy + 3 = [1, 2, 3]
         SIZEOF(TYPEOF(p) + TYPEOF(q)) = SIZEOF(TYPEOF(p))
         SIZEOF(TYPEOF(p) * ['S.ITEM', 'S.PROBE']) = 1
         NOT ('S.ITEM' IN TYPEOF(p) - 'S.ITEM')
         ['S.POINT'] <= TYPEOF(p)
         QUERY(x <* p.xy | x > 1) = [2]
         NOT EXISTS(p.xy[3])",
    );
}

#[test]
fn instances_compare_by_value_or_by_identity() {
    all_hold(
        "p = q
         p :<>: q
         NOT (p IN [q])
         VALUE_IN([q], p)
         NOT VALUE_UNIQUE([p, q])
         origin.dim = p\\point.dim
         origin\\item.name = 'o'
         moved(p).xy + p.xy = [9, 2, 1, 2]",
    );
}

#[test]
fn types_and_uses() {
    all_hold(
        "['S.SPAN', 'REAL', 'NUMBER', 'S.CHOICE'] <= TYPEOF(pick)
         'S.CHOICE' IN TYPEOF(p)
         SIZEOF(TYPEOF(unset)) = 0
         pick = 2.5
         (colour = hue.green) AND (colour < blue)
         USEDIN(p, 'S.PROBE.P')[1] :=: SELF
         SIZEOF(USEDIN(p, 'S.PROBE.Q')) = 0
         SIZEOF(USEDIN(q, '')) = 1
         'S.PROBE.Q' IN ROLESOF(q)
         [SIZEOF(p.probes), SIZEOF(q.probes)] = [1, 0]",
    );
}

#[test]
fn statements() {
    all_hold(
        "factorial(5) = 120
         odd_sum(8) = 15
         [halvings(9), halvings(900)] = [3, 5]
         word(colour) + word(blue) = 'lightsky'
         edited([1, 2, 3]) = [8, 0, 3]",
    );
}

#[test]
fn logic_has_three_values() {
    all_hold(
        "UNKNOWN OR TRUE
         NOT (UNKNOWN AND FALSE)
         (UNKNOWN XOR TRUE) = UNKNOWN
         FALSE < UNKNOWN
         NVL(unset, 3) = 3
         NOT EXISTS(unset + 1)",
    );
    for unknown in ["unset > 0", "NOT (unset = 1)", "{0 < unset < 2}", "unset IN [1]", "UNKNOWN AND TRUE"] {
        assert_eq!(outcome(unknown), [0, 0, 1], "{unknown}");
    }
}
