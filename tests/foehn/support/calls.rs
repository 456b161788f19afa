use std::collections::BTreeMap;

use foehn::ndarray::{Array2, Axis, Slice};
use foehn::{
    Block, BudgetOutputs, CoupledOutputs, DragOutputs, DragRates, Error, Group, HybridGrid, Input,
    LevelOrder, Levels, MixingOutputs, Output, Precision, Settings, SurfaceOutputs, TileMeans,
    TurbulenceOutputs, TurbulenceState, Variable, WaterState,
};

use super::padded::{Arrangement, Padded};
use super::{Fields, Grid};

/// A call of the library, with every output requested. The water's state is passed if the fields have
/// it, and turbulence starts cold unless they have its state.
#[derive(Clone, Debug)]
pub enum Call {
    DragRates(Option<f64>),
    DragStep(f64),
    Mixing(f64),
    Hybrid(Grid),
    /// On the lowest level of the fields.
    Surface(f64),
    Tiles,
    Turbulence(f64),
    Coupled(f64),
    Budget(f64),
}

/// The variables of a group.
macro_rules! variables {
    ($group:ident) => {{
        let mut variables = Vec::new();
        $group::from_fn(&mut |variable: &'static Variable| variables.push(variable));
        variables
    }};
}

impl Call {
    /// Every call on columns. A new process joins the shared tests by being listed here.
    pub fn all() -> Vec<Self> {
        vec![
            Self::DragRates(None),
            Self::DragRates(Some(900.0)),
            Self::DragStep(900.0),
            Self::Mixing(900.0),
            Self::Hybrid(Grid::l137()),
            Self::Surface(900.0),
            Self::Turbulence(900.0),
            Self::Coupled(900.0),
            Self::Budget(900.0),
        ]
    }

    /// Whether a configuration has its own form of this call. Most differ from `default` in the drag alone.
    pub fn is_distinct_in(&self, configuration: &str) -> bool {
        matches!(self, Self::DragRates(_) | Self::DragStep(_) | Self::Coupled(_))
            || configuration.starts_with("default")
            || configuration.starts_with("gem")
    }

    fn outputs(&self) -> Vec<&'static Variable> {
        match self {
            Self::DragRates(_) => variables!(DragRates),
            Self::DragStep(_) => variables!(DragOutputs),
            Self::Mixing(_) => variables!(MixingOutputs),
            Self::Hybrid(_) => variables!(Levels),
            Self::Surface(_) => variables!(SurfaceOutputs),
            Self::Tiles => variables!(TileMeans),
            Self::Turbulence(_) => variables!(TurbulenceOutputs),
            Self::Coupled(_) => variables!(CoupledOutputs),
            Self::Budget(_) => variables!(BudgetOutputs),
        }
    }

    /// Every variable that the call may read.
    pub fn inputs(&self) -> Vec<&'static Variable> {
        let (mut variables, block) = (Vec::new(), Block::new(0, 137, LevelOrder::TopFirst));
        let note = &mut |variable| {
            variables.push(variable);
            Input::default()
        };
        self.invoke::<f64>(&Settings::default(), block, note, &mut |_| Output::default()).ok();
        variables.extend(self.outputs().into_iter().filter(|output| {
            variables!(WaterState).contains(output) || variables!(TurbulenceState).contains(output)
        }));
        variables
    }

    fn invoke<'a, T: Precision>(
        &self,
        settings: &Settings,
        block: Block,
        input: &mut impl FnMut(&'static Variable) -> Input<'a, T>,
        output: &mut impl FnMut(&'static Variable) -> Output<'a, T>,
    ) -> foehn::Result<()> {
        macro_rules! call {
            ($function:ident $(, $argument:expr)?) => {
                foehn::$function(settings, block, $($argument,)? Group::from_fn(input), Group::from_fn(output))
            };
        }
        match self {
            Self::DragRates(dt) => call!(drag_rates, *dt),
            Self::DragStep(dt) => call!(drag_step, *dt),
            Self::Mixing(dt) => call!(wave_mixing, *dt),
            Self::Hybrid(grid) => {
                let (mut a, mut b) = (grid.a.clone(), grid.b.clone());
                if block.level_order == LevelOrder::BottomFirst {
                    a.reverse();
                    b.reverse();
                }
                call!(hybrid_levels, HybridGrid::new(&a, &b, block.level_order)?)
            }
            Self::Surface(dt) => call!(surface_layer, *dt),
            Self::Tiles => call!(tile_means),
            Self::Turbulence(dt) => call!(turbulence_step, *dt),
            Self::Coupled(dt) => call!(coupled_step, *dt),
            Self::Budget(dt) => call!(column_budget, *dt),
        }
    }

    /// Makes the call. It asserts that no padding is written, and that a refused call writes nothing.
    /// If some columns are not served, the field `unserved` marks them.
    pub fn arranged<T: Precision>(
        &self,
        settings: &Settings,
        fields: &Fields,
        arrangement: Arrangement,
    ) -> foehn::Result<Fields> {
        let lowest = matches!(self, Self::Surface(_)).then(|| fields.lowest_level());
        let fields = lowest.as_ref().unwrap_or(fields);
        let whole = Block::new(fields.columns(), fields.levels(), arrangement.order);
        let inputs: BTreeMap<_, _> = (fields.0.iter())
            .map(|(name, values)| {
                // Directions keep their order.
                let order = if Fields::has_directions(name) {
                    LevelOrder::TopFirst
                } else {
                    arrangement.order
                };
                (name.as_str(), Padded::<T>::holding(values, Arrangement { order, ..arrangement }))
            })
            .collect();
        let (water, turbulence) = (variables!(WaterState), variables!(TurbulenceState));
        let room = |variable: &'static Variable| {
            let (given, shape) = (
                inputs.get(variable.name).cloned(),
                (whole.rows(variable.position), whole.columns),
            );
            if water.contains(&variable) {
                return given;
            } else if turbulence.contains(&variable) {
                return given.or_else(|| Some(Padded::holding(&Array2::zeros(shape), arrangement)));
            }
            let wanted =
                arrangement.wanted.is_empty() || arrangement.wanted.contains(&variable.name);
            (wanted && shape.0 > 0).then(|| Padded::new(shape, arrangement))
        };
        let mut outputs: Vec<_> = self.outputs().into_iter().map(room).collect();
        let mut unserved = Array2::zeros((1, whole.columns));

        for first in (0..whole.columns.max(1)).step_by(arrangement.block) {
            let mut block = whole;
            (block.columns, block.first_column) =
                (arrangement.block.min(whole.columns - first), first as i64);
            let part = if block.columns == whole.columns {
                Slice::from(..)
            } else {
                Slice::from(first..first + block.columns)
            };
            let mut remaining = outputs.iter_mut();
            let outcome = self.invoke(
                settings,
                block,
                &mut |variable| {
                    let found = inputs.get(variable.name);
                    found
                        .map(|padded| padded.view().slice_axis_move(Axis(1), part).into())
                        .unwrap_or_default()
                },
                &mut |_| {
                    let found = remaining.next().unwrap().as_mut();
                    found
                        .map(|padded| padded.view_mut().slice_axis_move(Axis(1), part).into())
                        .unwrap_or_default()
                },
            );
            if let Err(Error::Unserved { columns, .. }) = outcome {
                columns.iter().for_each(|column| unserved[[0, first + column]] = 1.0);
            } else if let Err(error) = outcome {
                let mut pairs =
                    outputs.iter().flatten().zip(self.outputs().into_iter().filter_map(room));
                assert!(
                    first > 0 || pairs.all(|(now, then)| now.same_bits(&then)),
                    "wrote before {error}"
                );
                return Err(error);
            }
        }

        let named = self.outputs().into_iter().zip(outputs);
        Ok(Fields(
            named
                .filter_map(|(variable, padded)| Some((variable.name.to_owned(), padded?.values())))
                .chain((unserved.sum() > 0.0).then(|| ("unserved".to_owned(), unserved)))
                .collect(),
        ))
    }

    pub fn attempt<T: Precision>(
        &self,
        settings: &Settings,
        fields: &Fields,
    ) -> foehn::Result<Fields> {
        self.arranged::<T>(settings, fields, Arrangement::PLAIN)
    }

    /// A call that must succeed, with finite results.
    #[track_caller]
    pub fn run<T: Precision>(&self, settings: &Settings, fields: &Fields) -> Fields {
        let results = self.attempt::<T>(settings, fields).unwrap();
        for (name, values) in &results.0 {
            assert!(values.iter().all(|value| value.is_finite()), "{name} is not finite");
        }
        results
    }

    #[track_caller]
    pub fn double(&self, settings: &Settings, fields: &Fields) -> Fields {
        self.run::<f64>(settings, fields)
    }

    /// The results in double and in single precision.
    #[track_caller]
    pub fn both(&self, settings: &Settings, fields: &Fields) -> [Fields; 2] {
        [self.run::<f64>(settings, fields), self.run::<f32>(settings, fields)]
    }
}
