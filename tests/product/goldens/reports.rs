//! What a failure shows: on the terminal, in `failures.html` and in JUnit XML.

use std::fs;

use super::{after_edit, recorded};
use crate::support::Scratch;

#[test]
fn every_changed_line_of_text_is_shown() {
    let scratch = recorded("10 FOR I = 1 TO 40: PRINT I: NEXT");
    scratch.write(
        "a.bas",
        "10 FOR I = 2 TO 40: PRINT I + (I = 9) / 2: NEXT: PRINT \"END\"",
    );
    let phrases = ["\n  - |1|\n", "- |9|\n  + |9.5|\n", "|40|\n  + |END|\n"];
    scratch.hplot("test").expect(1, &phrases);
}

#[test]
fn the_page_shows_dots_at_a_whole_scale() {
    let scratch = after_edit("TO 20,0", "TO 21,0");
    scratch.hplot("test").expect(1, &[]);
    let page = scratch.text("hplot-failures/failures.html");
    let number = |rule: &str, before: &str, after: &str| -> Option<f64> {
        let rest = rule.split_once(before)?.1;
        Some(rest.split_once(after).unwrap().0.parse().unwrap())
    };
    let rules: Vec<&str> = page.lines().filter(|it| it.contains("img {")).collect();
    assert!(!rules.is_empty());
    for rule in rules {
        let width = number(rule, "img { width: ", "px").unwrap();
        let density = number(rule, "resolution: ", "dppx").unwrap_or(1.0);
        assert_eq!(width * density % 280.0, 0.0, "{rule}");
    }
}

#[test]
fn the_documented_workflow_publishes_the_files_that_its_command_writes() {
    let manual = fs::read_to_string("docs/goldens.md").unwrap();
    let value = |key: &str| {
        let rest = manual.split_once(key).unwrap().1;
        rest.split(['}', '\n']).next().unwrap().trim()
    };
    let scratch = Scratch::with(&[("listings/a.bas", "10 PRINT 1")]);
    scratch.hplot(value("- run: hplot ")).expect(1, &[]);
    assert!(scratch.text(value(" paths: ")).contains("<failure "));
    assert!(scratch.path(value(" path: ")).is_dir());
}

#[cfg(unix)]
#[test]
fn names_and_output_stay_text_in_html_and_xml() {
    let name = "<b>&\"'.bas";
    let scratch = Scratch::with(&[(name, "10 PRINT 1")]);
    scratch.hplot("test --update").expect(0, &[]);
    scratch.write(name, "10 PRINT \"<SCRIPT>&\"");
    scratch.hplot("test --junit junit.xml").expect(1, &[]);
    for report in ["junit.xml", "hplot-failures/failures.html"].map(|file| scratch.text(file)) {
        assert!(report.contains("&lt;b&gt;&amp;&quot;&#39;.bas"), "{report}");
        assert!(report.contains("&lt;SCRIPT&gt;&amp;"), "{report}");
        assert!(
            !report.contains("<b>") && !report.contains("<SCRIPT>"),
            "{report}"
        );
    }
}
