//! Names the conditions under which each vector back end is compiled, and whether the build is
//! optimised. Without this script, only the portable back end is compiled.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let has = |key: &str, wanted: &str| {
        let values = env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
        values.split(',').any(|value| value == wanted)
    };
    let x86 = has("ARCH", "x86_64") && has("FEATURE", "sse2");
    let neon = has("ARCH", "aarch64") && has("FEATURE", "neon") && has("ENDIAN", "little");
    // The AVX-512 intrinsics are stable from Rust 1.89.
    let avx512 = x86 && rust_minor_version().is_some_and(|minor| minor >= 89);
    let simd = x86 || neon;
    let conditions = [
        ("x86", x86),
        ("avx512", avx512),
        ("neon", neon),
        ("simd", simd),
        ("hosted_simd", simd && !has("OS", "none")),
        ("unoptimised", env::var("OPT_LEVEL").is_ok_and(|level| level == "0")),
    ];
    for (name, holds) in conditions {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}

fn rust_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
