//! The parser, on text. `tests/ui` has the same mistakes as the compiler shows them.

use crate::common::parse;

#[track_caller]
fn value(text: &str) -> String {
    let parsed =
        parse(&format!("family, key = {text}")).unwrap_or_else(|error| panic!("{text}: {error}"));
    parsed.invocation.arguments[0].1.to_string()
}

#[track_caller]
fn mistake(text: &str, part: &str) {
    let error = parse(&format!("family, key = {text}")).map(drop).expect_err(text);
    assert!(error.contains(part), "{error}");
}

#[test]
#[allow(clippy::precedence, clippy::unnecessary_min_or_max, reason = "those are what is tested")]
fn numbers_have_the_values_that_rust_gives_them() {
    macro_rules! check {
        ($($number:expr),*) => {$(
            let expected: i128 = $number;
            assert_eq!(value(stringify!($number)), expected.to_string());
        )*};
    }
    check!(
        1 + 2 * 3,
        (1 + 2) * 3,
        1 << 2 + 3,
        20 - 5 - 3,
        -7 / 2,
        -7 % 3,
        1 | 6 & 3,
        0x10 >> 2,
        1_0i128
    );
    check!(-2i128.pow(2), (-7i128).rem_euclid(3), (2i128 + 3).min(3).max(2 * 2), [7, 8, 9][1] + 1);
    assert_eq!(value("reverse_bits(0b1_0011, 4)"), "12");
}

#[test]
fn other_values_read_back_as_they_print() {
    for (written, printed) in [
        ("[(skolem(n = 4))]", "[skolem(n = 4)]"),
        ("40 // size", "40"),
        ("[(1, -2), (alpha, 3,),]", "[(1, -2), (alpha, 3)]"),
        ("(-alpha).pow(3).pow(1 + 1)", "alpha.pow(6)"),
        ("-(alpha.pow(2))", "-alpha.pow(2)"),
        (r##"r#"a"b"#"##, r#""a\"b""#),
        ("(true)", "true"),
        ("crate::sizes::FRAME.len() * 8", "crate::sizes::FRAME"),
        ("|k| { -(k ^ 0xF).pow(2) }", "|k| (-(k ^ 15).pow(2))"),
    ] {
        assert_eq!((value(written), value(printed)), (printed.into(), printed.into()));
    }
}

#[test]
fn mistakes_are_named() {
    mistake("40foo", "integers and strings");
    mistake("1 + 40f32", "integers and strings");
    mistake("2 ** 5", "Rust has no `**`");
    mistake("(1..5)", "a range is not a value");
    mistake("1..=5", "a range is not a value");
    mistake("5 as usize", "no casts");
    mistake("5.abs()", "the methods here");
    mistake("alpha + 1", "field element");
    mistake("[1, 2] + 1", "on integers");
    mistake("1 +", "expected a value for `key` after this");
    mistake("1 = 2", "expected a comma");
    mistake("if a { 1 } else { 2 }", "expected a value");
    mistake("|i| i + N", "`N` is unknown");
    mistake("|i: u8| i", "no types");
    assert!(parse("lte, k = 0x_ + 40").is_err());
}

#[test]
fn long_or_deep_input_overflows_no_stack() {
    let repeated =
        |before: &str, after: &str, count| before.repeat(count) + "1" + &after.repeat(count);
    for (before, after) in [
        ("(", ")"),
        ("[", "]"),
        ("f(a = ", ")"),
        ("-", ""),
        ("!", ""),
        ("&", ""),
        ("|i| ", ""),
        ("a = ", ""),
        ("return ", ""),
        ("a::<", ">"),
        ("", " + 1"),
        ("", ".pow(1)"),
        ("", "[0]"),
        ("", "()"),
        ("a::", ""),
    ] {
        assert!(
            parse(&format!("family, key = {}", repeated(before, after, 30_000))).is_err(),
            "{before}{after}"
        );
    }
    // At the limits, on a test thread's stack.
    assert_eq!(value(&repeated("", " + 1", 500)), "501");
    assert_eq!(value(&repeated("1 * (", ")", 48)), "1");
    assert_eq!(value(&repeated("", ".pow(1)", 250)), "1");
}
