//! HF modems and aviation.

use crate::catalogue::standards::prelude::*;

radios! {
    /// The serial tone of MIL-STD-188-110A, by its matrix.
    /// From 150 bit/s, `rows` is 40; at 75 bit/s the matrix is 10 by 9 or 20 by 36.
    mil_188_110a(rows: usize, cols: usize) -> Mil188110a {}
    example: "rows = 40, cols = 72", starts: (40, 72) [0, 2209, 1538, 867];

    /// HFDL (ARINC 635), for 1, 2 or 3 `bits` a symbol.
    hfdl(bits: usize) -> Hfdl { double_slot: bool = "whether the frame fills two slots." }
    example: "bits = 1, double_slot = false", starts: (1) [0, 1489, 818, 147], sizes: |_| vec![1, 2, 3];

    /// VDL mode 2, on bytes: the data, and then each Reed-Solomon block's check bytes.
    vdl2(data_bytes: usize) -> Vdl2 {}
    example: "data_bytes = 600", starts: (600) [0, 249, 498, 1];
}

fn mil_188_110a<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [rows, fetch, load] = row(request, "rows", &[[10, 7, 3], [20, 7, 3], [40, 17, 9]])?;
    let widths: &[u64] = match rows {
        10 => &[9],
        20 => &[36],
        _ => &[18, 36, 72, 144, 288, 576],
    };
    let cols = one_of(request, "cols", widths)
        .map_err(|error| error.reword(|cause| format!("with rows = {rows}, {cause}")))?;
    Plan::table(rows * cols, move || {
        tabulate(rows * cols, |i| {
            let (column, row) = (i / rows, i % rows);
            rows * ((column + fetch * row * (cols - 1)) % cols) + load * row % rows
        })
    })
}

fn hfdl<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let bits = one_of(request, "bits", &[1, 2, 3])?;
    let (cols, fetch) =
        if request.flag("double_slot")? { (126 * bits, 23) } else { (54 * bits, 17) };
    Plan::table(40 * cols, move || {
        tabulate(40 * cols, |i| 40 * ((i / 40 + fetch * i * (cols - 1)) % cols) + 9 * i % 40)
    })
}

fn vdl2<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let data = request.bounded("data_bytes", 1..=MAX_LEN / 2)?;
    let checks = data / 249 * 6
        + match data % 249 {
            0..3 => 0,
            3..31 => 2,
            31..68 => 4,
            _ => 6,
        };
    Plan::table(data + checks, move || {
        let checks = in_rows_of(checks, 6).into_iter().map(|check| data + check);
        in_rows_of(data, 249).into_iter().chain(checks).collect()
    })
}
