//! The bit interleaver of DVB-S2X (ETSI EN 302 307-2): written by columns, and read by rows with the
//! columns in an order of each mode's own.

use crate::catalogue::standards::prelude::*;

radios! {
    /// DVB-S2X's bit interleaver.
    ///
    /// For 128APSK, the table includes the 6 bits of padding, but not the 84 ones that the standard appends afterwards.
    dvb_s2x(frame: usize, modulation: &str, rate: &str) -> DvbS2x {}
    example: "frame = 64800, modulation = \"8PSK\", rate = \"23/36\"",
    starts: (16200, "4+12APSK", "3/5") [12150, 8100, 0, 4050];
}

fn dvb_s2x<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let frame = one_of(request, "frame", &[16_200, 64_800])?;
    let modes = if frame == 16_200 { SHORT } else { NORMAL };
    // The standard has two spellings for this one.
    let rates = match modes.iter().find(|mode| mode.0 == "4+12+16APSK") {
        Some(mode) if request.get("modulation") == Some(&"4+12+16rbAPSK".into()) => mode.1,
        _ => named(request, "modulation", &format!("frame = {frame}"), modes)?,
    };
    let order =
        named(request, "rate", &format!("frame = {frame} and this modulation"), rates)?.as_bytes();
    let (cols, rows) = (order.len() as u32, frame.div_ceil(order.len() as u32));
    Plan::table(rows * cols, move || {
        tabulate(rows * cols, |i| rows * u32::from(order[(i % cols) as usize] - b'0') + i / cols)
    })
}

/// For `identify`: each frame, modulation and rate.
#[doc(hidden)]
pub fn dvb_s2x_modes() -> impl Iterator<Item = (u32, &'static str, &'static str)> {
    let modulations = [(16_200, SHORT), (64_800, NORMAL)]
        .into_iter()
        .flat_map(|(frame, modes)| modes.iter().map(move |mode| (frame, mode)));
    modulations.flat_map(|(frame, &(modulation, rates))| {
        rates.iter().map(move |&(rate, _)| (frame, modulation, rate))
    })
}

/// Each modulation's rates, and each rate's order of columns.
type Modes = &'static [(&'static str, &'static [(&'static str, &'static str)])];

#[rustfmt::skip]
const NORMAL: Modes = &[
    ("8PSK", &[("23/36", "012"), ("25/36", "102"), ("13/18", "102")]),
    ("2+4+2APSK", &[("100/180", "012"), ("104/180", "012")]),
    ("4+12APSK", &[("26/45", "3201"), ("3/5", "3210"), ("28/45", "3012"),
        ("23/36", "3021"), ("25/36", "2310"), ("13/18", "3021"),
        ("140/180", "3210"), ("154/180", "0321")]),
    ("8+8APSK", &[("90/180", "3210"), ("96/180", "2310"), ("100/180", "2301"),
        ("18/30", "0123"), ("20/30", "0123")]),
    ("4+12+16APSK", &[("2/3", "21430")]),
    ("4+8+4+16APSK", &[("128/180", "40312"), ("132/180", "40312"), ("140/180", "40213")]),
    ("16+16+16+16APSK", &[("128/180", "305214")]),
    ("8+16+20+20APSK", &[("7/9", "201543"), ("4/5", "124053"), ("5/6", "421053")]),
    ("4+12+20+28APSK", &[("132/180", "520143")]),
    ("128APSK", &[("135/180", "4250316"), ("140/180", "4130256")]),
    ("256APSK", &[("116/180", "40372156"), ("20/30", "01234567"), ("124/180", "46320571"),
        ("128/180", "75642301"), ("22/30", "01234567"), ("135/180", "50743612")]),
];

#[rustfmt::skip]
const SHORT: Modes = &[
    ("8PSK", &[("7/15", "102"), ("8/15", "102"), ("26/45", "102"),
        ("32/45", "012")]),
    ("4+12APSK", &[("7/15", "2103"), ("8/15", "2103"), ("26/45", "2130"),
        ("3/5", "3201"), ("32/45", "0123")]),
    ("4+12+16APSK", &[("2/3", "41230"), ("32/45", "10423")]),
];
