//! The cycle utilities, `spread` and `TableRef`.

use interleaver::{Interleaver, TableError, TableRef, generator, interleaver};

use crate::common::{cycle_type, cycles, entries, gcd, inverse, spread};

#[test]
fn measures_equal_their_definitions() {
    let random = (1..=150).map(|len| generator::random(len).seed(len as u64).build());
    let linear = (1..60).map(|step| generator::linear(61).step(step).build());
    // More distinct lengths than one walk collects.
    let staircase =
        generator::cycles(&(1..=70).map(|length| (length, 1 + length % 2)).collect::<Vec<_>>())
            .build();
    for pi in random.chain(linear).chain([staircase]).map(Result::unwrap) {
        let table = entries(&pi);
        assert_eq!(pi.cycles().map(Vec::from_iter).collect::<Vec<_>>(), cycles(&table));
        assert_eq!(pi.cycle_type().collect::<Vec<_>>(), cycle_type(&table));
        assert!(pi.fixed_points().eq((0..table.len()).filter(|&i| table[i] == i)));
        assert_eq!(pi.is_self_inverse(), table == inverse(&table));
        assert_eq!(pi.spread(), spread(&table));
        let lcm = |order: u128, &(length, _): &(usize, usize)| {
            order * (length / gcd(length, (order % length as u128) as usize)) as u128
        };
        assert_eq!(pi.order(), Some(cycle_type(&table).iter().fold(1, lcm)));
    }
}

#[test]
fn an_order_past_128_bits_is_none() {
    let primes: Vec<(usize, usize)> =
        (2..110).filter(|&n| (2..n).all(|d| n % d != 0)).map(|prime| (prime, 1)).collect();
    assert_eq!(generator::cycles(&primes).build().unwrap().order(), None);
}

#[test]
fn only_inverse_permutations_make_a_table_ref() {
    let new = |forward: &'static [u32], inverse: &'static [u32]| {
        TableRef::new(forward, inverse).map(|pi| entries(&pi))
    };
    assert_eq!(new(&[1, 2, 0], &[2, 0, 1]), Ok(vec![1, 2, 0]));
    assert_eq!(new(&[1, 2, 0], &[1, 2, 0]), Err(TableError::NotInverse { position: 0 }));
    assert_eq!(new(&[0, 0], &[0, 1]), Err(TableError::NotInverse { position: 1 }));
    assert_eq!(new(&[0, u32::MAX], &[0, 1]), Err(TableError::OutOfRange { position: 1 }));
    assert_eq!(new(&[0], &[0, 1]), Err(TableError::Lengths { forward: 1, inverse: 2 }));
    let wrapping: Vec<u8> = (0..257).map(|i| i as u8).collect();
    assert!(TableRef::new(&wrapping, &wrapping).is_err());
}

#[test]
fn a_long_table_needs_little_stack() {
    let work = || {
        let pi = interleaver!(linear, len = 65_537, step = 3);
        let mut data: Vec<u32> = (0..65_537).collect();
        pi.interleave_in_place(&mut data).unwrap();
        assert_eq!(data, pi.forward());
        pi.tables().deinterleave_in_place(&mut data).unwrap();
        assert!(data.into_iter().eq(0..65_537));
        assert!(pi.cycle_type().eq([(1, 1), (65_536, 1)]) && pi.fixed_points().eq([0]));
        assert_eq!((pi.cycles().count(), pi.order(), pi.spread()), (2, Some(65_536), 4));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn tables_are_ordinary_values() {
    use std::collections::HashSet;

    use interleaver::{
        BitOrder, Buffer, Interleaver, TableRef, generator, interleaver, interleaver_set,
    };

    const CHECKED: Result<TableRef<'static, u8>, interleaver::TableError> =
        TableRef::new(&[1, 2, 0], &[2, 0, 1]);
    const PICKED: Option<TableRef<'static, u8>> =
        interleaver_set!(linear, len = [2, 3, 4], step = 1, offset = 1).get(3);
    let (pi, owned) = (
        interleaver!(table, indices = [1, 2, 0]),
        generator::table().indices(&[1, 2, 0]).build().unwrap(),
    );
    assert_eq!(
        HashSet::from([
            CHECKED.unwrap(),
            PICKED.unwrap(),
            pi.table_ref(),
            pi.into(),
            pi.inverted().into()
        ])
        .len(),
        2
    );
    assert!(pi.iter().rev().eq([0, 2, 1]) && TableRef::from(&owned).iter().eq(pi.iter()));
    assert_eq!([pi.get(0), pi.get(3)], [Some(1), None]);
    assert_eq!(pi.apply_inverse_bits(&[0b001], BitOrder::LsbFirst), [0b010]);

    let error = pi.interleave(&[0; 3], &mut [0; 4]).unwrap_err();
    assert!(error.buffer() == Buffer::Output && error.to_string().contains("output"));
    assert_eq!(owned.interleave_in_place(&mut [0; 4]).unwrap_err().buffer(), Buffer::InPlace);
}
