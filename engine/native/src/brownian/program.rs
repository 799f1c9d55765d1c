//! A program as JavaScript gives it, and the checks after which no operation can leave its memory.

use super::blocks::matrix_length;
use super::look_up::TABLE_LENGTH;
use crate::require;
use napi::bindgen_prelude::Float64Array;
use napi_derive::napi;

#[napi(object)]
#[derive(Clone, Copy)]
pub struct View {
    pub at: u32,
    pub step: u32,
    pub length: u32,
}

#[napi(string_enum = "camelCase")]
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Copy,
    Add,
    Subtract,
    Multiply,
    Divide,
    MultiplyAdd,
    Sqrt,
    Less,
    Select,
    Dot,
    Largest,
    Gather,
    LookUp,
    Gaussians,
    Separate,
    Pull,
    PullAll,
    Walk,
    RotnePrager,
    MobilityProduct,
    MobilityRoot,
    Project,
    Factor,
    SymmetricProduct,
    LowerProduct,
    SolveLower,
    SolveUpper,
    Repeat,
}

#[napi(object)]
pub struct Instruction {
    pub operation: Operation,
    pub out: View,
    pub inputs: Vec<View>,
    pub integers: Vec<u32>,
}

#[napi(object)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub slots: u32,
    pub seed: i64,
    pub constants: Vec<f64>,
    pub tables: Vec<Float64Array>,
    pub uniforms: View,
    pub state: View,
    pub results: View,
}

#[derive(Clone, Copy, Default)]
pub struct Span {
    pub at: usize,
    pub step: usize,
    pub length: usize,
}

pub struct Step {
    pub operation: Operation,
    pub out: Span,
    /// Those that the operation does not have are empty.
    pub inputs: [Span; 3],
    pub integers: Vec<usize>,
}

pub struct Checked {
    pub steps: Vec<Step>,
    pub slots: usize,
    pub seed: u64,
    pub constants: Vec<f64>,
    pub tables: Vec<Vec<f64>>,
    pub uniforms: Span,
    pub state: Span,
    pub results: Span,
    /// Of one iteration, in the units of `threads::share`.
    pub cost: usize,
    /// Whether most of its work is done one chain at a time, so that an empty lane costs little.
    pub is_by_chain: bool,
}

fn span(view: View, slots: u32) -> napi::Result<Span> {
    let [at, step, length] = [view.at, view.step, view.length].map(|number| number as usize);
    require(length == 0 || at + step * (length - 1) < slots as usize, "a view lies outside the memory")?;
    Ok(Span { at, step, length })
}

impl Step {
    fn is_by_chain(&self) -> bool {
        matches!(self.operation, Operation::MobilityProduct | Operation::MobilityRoot)
    }

    fn cost(&self) -> usize {
        if self.is_by_chain() || self.operation == Operation::PullAll {
            self.out.length * self.out.length / 8
        } else {
            self.out.length + self.inputs[0].length
        }
    }

    fn fits(&self, place: usize, tables: usize) -> bool {
        use Operation::*;
        let (n, integers) = (self.out.length, &self.integers[..]);
        let lengths = self.inputs.map(|input| input.length);
        let packed = self.inputs.iter().chain([&self.out]).all(|view| view.step == 1 || view.length <= 1);
        let below = |limit: usize| integers.iter().all(|&integer| integer < limit);
        let pairs = integers.len() / 2;
        let on_pairs = packed && integers.len().is_multiple_of(2);
        match self.operation {
            Copy | Sqrt => lengths == [n, 0, 0],
            Add | Subtract | Multiply | Divide | Less => lengths == [n, n, 0],
            MultiplyAdd | Select => lengths == [n; 3],
            Dot => n == 1 && lengths[0] == lengths[1],
            Largest => n == 1,
            Gather => integers.len() == n && below(lengths[0]),
            LookUp => lengths[0] == n && integers.len() == 1 && below(tables),
            Gaussians => integers.len() == 2,
            Separate => on_pairs && n == 3 * pairs && below(lengths[0] / 3),
            Pull | Walk => on_pairs && lengths[0] == 3 * pairs && below(n / 3),
            PullAll => packed && lengths == [n, 1, 1] && integers.last().is_some_and(|&table| table < tables),
            RotnePrager => packed && n == matrix_length(lengths[0] / 3) && lengths[1] == 1,
            MobilityProduct | MobilityRoot => packed && n > 0 && n.is_multiple_of(3) && lengths == [n, n, 2],
            Project => {
                let inside = lengths[2] == 0 || integers.iter().all(|&bead| matrix_length(bead + 1) <= lengths[2]);
                on_pairs && inside && n == matrix_length(pairs.div_ceil(3)) && lengths[..2] == [3 * pairs, 1]
            }
            Factor => packed && integers.len() == 1 && n == matrix_length(integers[0]) && lengths[0] == n,
            SymmetricProduct | LowerProduct | SolveLower | SolveUpper => {
                packed && n.is_multiple_of(3) && lengths[..2] == [matrix_length(n / 3), n]
            }
            Repeat => n == 1 && integers.len() == 2 && integers[0] <= place,
        }
    }
}

impl Checked {
    pub fn new(program: Program) -> napi::Result<Self> {
        let Program { slots, constants, .. } = program;
        let tables: Vec<_> = program.tables.iter().map(|table| table.to_vec()).collect();
        require(tables.iter().all(|table| table.len() == TABLE_LENGTH), "tables: wrong length")?;
        require(constants.len() <= slots as usize && program.state.length > 0, "constants or state: wrong length")?;
        let mut steps = Vec::new();
        for (place, Instruction { operation, out, inputs: views, integers }) in
            program.instructions.into_iter().enumerate()
        {
            let mut inputs = [Span::default(); 3];
            for (input, view) in inputs.iter_mut().zip(views) {
                *input = span(view, slots)?;
            }
            let integers = integers.into_iter().map(|integer| integer as usize).collect();
            let step = Step { operation, out: span(out, slots)?, inputs, integers };
            require(step.fits(place, tables.len()), &format!("instruction {place}: its arrays do not fit together"))?;
            steps.push(step);
        }
        Ok(Self {
            cost: steps.iter().map(Step::cost).sum::<usize>() / 8 + 1,
            is_by_chain: steps.iter().any(Step::is_by_chain),
            steps,
            slots: slots as usize,
            seed: program.seed as u64,
            constants,
            tables,
            uniforms: span(program.uniforms, slots)?,
            state: span(program.state, slots)?,
            results: span(program.results, slots)?,
        })
    }
}
