//! Arrays that are taken over in bulk, against lists of the same cells, which are handled one at a time.

use proptest::prelude::*;

use crate::Number;
use crate::engine::Random;
use crate::engine::testing::seeded;
use crate::formats::{Cell, Listing, Options, Order, Pairs, Question, Weights};
use crate::model::{Assignment, Model};

/// The checksum, the value of some solution, and what a short search finds; or else the error.
fn outcome(weights: Weights, options: &Options) -> Result<(String, Number, Option<Assignment>), String> {
    let model = Model::new(weights, options.clone()).map_err(|error| error.to_string())?;
    let bits = |length: usize| Vec::from_iter((0..length).map(|index| index % 3 != 1));
    let some = match model.lengths()[..] {
        [rows, columns] => Assignment::Sides(bits(rows), bits(columns)),
        ref lengths => Assignment::OneSet(bits(lengths[0])),
    };
    let found = model.solve().steps(3).run().unwrap().solution().filter(|_| model.lengths().len() == 1);
    Ok((model.reduction.checksum(), model.value(&some).unwrap(), found))
}

fn all_layouts_agree<C: Cell + Default + PartialEq>(rows: usize, cells: &[C], options: &Options) {
    let turned = Vec::from_iter((0..cells.len()).map(|cell| cells[cell % rows * rows + cell / rows]));
    let given = (0..cells.len()).filter(|&cell| cells[cell] != C::default());
    let (places, listed): (Vec<_>, Vec<C>) =
        given.map(|cell| (((cell / rows) as u32, (cell % rows) as u32), cells[cell])).unzip();
    let size = [rows; 2];
    let expected = outcome(Weights::entries(size, places, &listed, Listing::Matrix, None).unwrap(), options);
    assert_eq!(outcome(Weights::matrix(size, cells, Order::ByRows, None).unwrap(), options), expected);
    assert_eq!(outcome(Weights::matrix(size, &turned, Order::ByColumns, None).unwrap(), options), expected);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_matrix_is_the_same_instance_as_the_list_of_its_cells(
        seed: u64,
        rows in prop_oneof![1..8usize, 60..140usize],
        share in prop::sample::select(vec![0.01, 0.2, 1.0]),
        question in prop::sample::select(vec![
            Question::Bbqp, Question::PlusMinus, Question::CutNorm, Question::Qubo, Question::MaxCut, Question::Ising,
        ]),
        pairs in prop::sample::select(vec![None, None, Some(Pairs::Once), Some(Pairs::Twice)]),
        is_symmetric: bool,
        kind in 0..6,
    ) {
        let mut random = Random::new(seed);
        let mut draw = |_| if random.chance(share) { (random.below(201) as i16 - 100) as i8 } else { 0 };
        let drawn = Vec::from_iter((0..rows * rows).map(&mut draw));
        // The second variable has no edge, and a symmetric matrix has no loop.
        let cell = |(row, column): (usize, usize)| match is_symmetric {
            _ if row == 1 || column == 1 => 0,
            true => drawn[row.min(column) * rows + row.max(column)] * i8::from(row != column),
            false => drawn[row * rows + column],
        };
        let cells = (0..rows * rows).map(|index| cell((index / rows, index % rows)));
        let options = Options { pairs, ..question.into() };
        match kind {
            0 => all_layouts_agree(rows, &Vec::from_iter(cells), &options),
            1 => all_layouts_agree(rows, &Vec::from_iter(cells.map(|cell| 300 * i16::from(cell))), &options),
            2 => all_layouts_agree(rows, &Vec::from_iter(cells.map(|cell| i64::from(cell) << 30)), &options),
            3 => all_layouts_agree(rows, &Vec::from_iter(cells.map(|cell| f32::from(cell) / 2.0)), &options),
            4 => all_layouts_agree(rows, &Vec::from_iter(cells.map(|cell| f64::from(cell) / 100.0)), &options),
            _ => all_layouts_agree(rows, &Vec::from_iter(cells.map(|cell| f64::from(cell) / 7.0)), &options),
        }
    }
}

#[test]
fn linear_terms_and_cells_share_their_decimals() {
    let (c, d) = ([1.into(), 0.125.into()], [(-2).into(), 40_000.into(), 0.into()]);
    let weights = Weights::matrix([2, 3], &[0.5f32, 2.0, 3.0, 4.0, 5.0, 6.0], Order::ByColumns, Some([&c, &d]));
    let model = Model::new(weights.unwrap(), Question::Bbqp).unwrap();
    let value = model.value(&Assignment::Sides(vec![false, true], vec![true, true, false])).unwrap();
    assert_eq!(value, (0.125 - 2.0 + 40_000.0 + 2.0 + 4.0).into());
    assert_eq!(model.lengths(), [2, 3]);
}
