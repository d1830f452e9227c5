//! Rules that would never end.

use crate::check;

fn reason(function: &str, rule: &str) -> String {
    let schema = format!(
        "{function} ENTITY node; next : node; DERIVE depth : INTEGER := next.depth + 1;
         WHERE wr1 : {rule}; END_ENTITY;"
    );
    let report = check(&schema, "#1=NODE(#1);");
    assert_eq!((report.rules.not_evaluated, report.rules.failed), (1, 0), "{report:#?}");
    report.findings.iter().map(ToString::to_string).collect()
}

#[test]
fn an_endless_loop_runs_out_of_steps() {
    let spin = "FUNCTION f : BOOLEAN; REPEAT WHILE TRUE; ; END_REPEAT; RETURN (TRUE); END_FUNCTION;";
    assert!(reason(spin, "f").contains("steps"));
}

#[test]
fn so_do_values_that_keep_doubling() {
    for (declared, start) in [("STRING", "'a'"), ("LIST OF INTEGER", "[1]")] {
        let grow = format!(
            "FUNCTION f : BOOLEAN; LOCAL v : {declared} := {start}; END_LOCAL;
             REPEAT i := 1 TO 60; v := v + v; END_REPEAT; RETURN (TRUE); END_FUNCTION;"
        );
        assert!(reason(&grow, "f").contains("steps"));
    }
    assert!(reason("", "SIZEOF([1 : 100000000000]) > 0").contains("steps"));
}

#[test]
fn endless_recursion_and_cyclic_data_are_stopped() {
    let descend = "FUNCTION f(n : node) : BOOLEAN; RETURN (f(n.next)); END_FUNCTION;";
    assert!(reason(descend, "f(SELF)").contains("node.wr1"));
    assert!(reason("", "depth > 0").contains("node.wr1"));
}
