use std::path::Path;

use std::fs;

use tempfile::tempdir;

use crate::{command, output, run};

#[test]
fn simulate_gives_one_result_on_any_number_of_cores_and_plots_keep_text_as_text() {
    let folder = tempdir().unwrap();
    let (name, in_svg) = match cfg!(windows) {
        true => ("a&b.txt", "a&amp;b.txt"),
        false => ("a&<b>.txt", "a&amp;&lt;b&gt;.txt"),
    };
    output(folder.path(), &["export", "lte, k = 256", "-o", name]);
    let arguments = [
        "simulate",
        "lte, k = 256",
        name,
        "--db",
        "-3,1.5,6",
        "--frames",
        "4001",
        "--lost",
        "15",
        "--plot",
        "rates.svg",
    ];
    let [one, three] = ["1", "3"].map(|cores| {
        command(folder.path(), &arguments).env("RAYON_NUM_THREADS", cores).output().unwrap().stdout
    });
    assert_eq!(one, three);
    let csv = String::from_utf8(one).unwrap();
    assert!(
        csv.starts_with("table,len,db,frames,lost,rate,low,high,code,code_rate,bit_errors,ber,puncture,termination,iterations,seed\n\"lte, k = 256\",256,-3,15,15,")
            && csv.contains(",6,4001,0,"),
        "{csv}"
    );
    assert!(
        output(folder.path(), &["plot", name, "m17", "-o", "tables.svg"]).contains("| `m17` |")
    );
    for file in ["rates.svg", "tables.svg"] {
        assert!(fs::read_to_string(folder.path().join(file)).unwrap().contains(in_svg));
    }
}

#[test]
fn levels_come_in_ranges_and_the_code_is_named() {
    let folder = tempdir().unwrap();
    output(folder.path(), &["export", "lte, k = 40", "-o", "=1+1.txt"]);
    let arguments = [
        "simulate",
        "=1+1.txt",
        "--db",
        "-0.1:0.1:0.2",
        "--frames",
        "1e2",
        "--code",
        "7,5",
        "--ber",
        "--plot",
        "a.svg",
    ];
    let csv = output(folder.path(), &arguments);
    let rows: Vec<Vec<&str>> = csv.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.iter().map(|row| row[2]).collect::<Vec<_>>(), ["-0.1", "0", "0.1", "0.2"]);
    for row in rows {
        assert!(
            !row[0].trim_start_matches('"').starts_with('=')
                && row[8..11] == ["\"7", "5\"", "0.3125"],
            "{row:?}"
        );
        let [frames, lost, errors, rate] =
            [3, 4, 11, 12].map(|column| row[column].parse::<f64>().unwrap());
        assert!(errors > lost && (rate * frames * 40.0 / errors - 1.0).abs() < 0.01, "{row:?}");
    }
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("7,5"));

    let mut other = vec![
        "simulate",
        "turbo, len = 64, feedback = 0o7, feedforward = 0o5",
        "--db",
        "1",
        "--frames",
        "1",
    ];
    assert!(run(folder.path(), &other).2.contains("--code 7,5"));
    other.extend(["--code", "7,5"]);
    output(folder.path(), &other);
}

#[test]
fn a_sweep_gives_the_rows_of_its_tables() {
    let simulate = |tables: &[&str]| {
        crate::run(Path::new("."), &[&["simulate", "--db", "1", "--frames", "32"], tables].concat())
    };
    let swept = simulate(&[
        "random, len = 64, seed = 0..2",
        "redei, q = [31, 33]",
        "monomial, q = 7, n = all",
    ]);
    let each = simulate(&[
        "random, len = 64, seed = 0",
        "random, len = 64, seed = 1",
        "redei, q = 31",
        "monomial, q = 7, n = 5",
    ]);
    assert_eq!((swept.0, swept.1.lines().count()), (0, 5));
    assert_eq!(swept.1, each.1);
    assert!(swept.2.contains("q = 33 is left out"), "{}", swept.2);
    // Building any of these would fail in another way.
    for (table, why) in [
        ("map, len = 100000, from = |i| 0, group = 3", "a table has 300000"),
        ("map, len = [8, 300000], from = |i| 0", "a table has 300000"),
        ("map, len = 1..2000, from = |i| 0", "up to 1024 tables"),
    ] {
        let (status, _, error) = simulate(&[table]);
        assert!(status == 2 && error.contains(why), "{error}");
    }
}

#[test]
fn a_row_has_the_settings_of_its_run() {
    let arguments = [
        "simulate",
        "m17",
        "--db",
        "1",
        "--frames",
        "1",
        "--puncture",
        "10,01",
        "--iterations",
        "3",
        "--seed",
        "9",
    ];
    let row = &crate::records(&output(Path::new("."), &arguments))[0];
    assert_eq!(
        ["puncture", "termination", "iterations", "seed"].map(|key| &row[key]),
        ["10,01", "tails", "3", "9"]
    );
}

#[test]
fn labels_stay_whole_text_and_floors_are_dashed() {
    let long = format!("{}<end>", "many words ".repeat(9));
    let tables = ["random, len = 24, seed = 0..2", "--label", "a & b", "--label", &long];
    let curves = ["simulate", "--db", "4,5", "--frames", "999", "--plot", "-"];
    for (more, report, dashed) in [
        (&["plot", "-o", "-"][..], "| Table |", 0),
        (&curves, "table,len,", 0),
        (&[&curves[..], &["--floor"]].concat(), "table,len,", 2),
        (&[&curves[..], &["--floor", "--ber"]].concat(), "table,len,", 2),
    ] {
        let (status, svg, errors) = run(Path::new("."), &[more, &tables].concat());
        assert!(status == 0 && errors.starts_with(report), "{errors}");
        assert!(
            svg.starts_with("<svg") && svg.trim_end().ends_with("</svg>") && !svg.contains("seed")
        );
        assert!(
            svg.contains("a &amp; b")
                && svg.contains("&lt;end&gt;")
                && svg.matches("many").count() == 9
        );
        assert_eq!(svg.matches("stroke-dasharray").count(), dashed);
    }
}

#[test]
#[cfg(unix)]
fn the_finished_levels_are_plotted_after_an_interruption() {
    let folder = tempdir().unwrap();
    let arguments =
        ["simulate", "lte, k = 40", "m17", "--db", "0,20", "--frames", "1e15", "--plot", "a.svg"];
    let (status, lines) = crate::interrupted(folder.path(), &arguments, "\"lte");
    let svg = fs::read_to_string(folder.path().join("a.svg")).unwrap();
    assert!(
        status == 130 && lines.len() == 2 && svg.contains("lte, k = 40") && !svg.contains("m17")
    );
}
