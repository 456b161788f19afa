//! The library's calls, with their variables as plain lists.

use foehn::{
    Block, CoupledInputs, CoupledOutputs, DragInputs, DragOutputs, Group, Input, Need, Output,
    Precision, Settings, SurfaceInputs, SurfaceOutputs, TurbulenceInputs, TurbulenceOutputs,
    TurbulenceState, Variable, WaterState,
};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Process {
    /// Gravity waves, flow blocking and form drag
    Drag,
    /// Surface fluxes and screen values
    Surface,
    /// The boundary layer, from the outputs of `surface`
    Turbulence,
    /// All three, with one implicit solve for the wind
    All,
}

/// The members of a group, each with its variable.
fn list<F>(group: impl Group<F>) -> Vec<(&'static Variable, F)> {
    let mut members = Vec::new();
    group.for_each(&mut |variable, member| members.push((variable, member)));
    members
}

fn variables(group: impl Group<()>) -> Vec<&'static Variable> {
    list(group).into_iter().map(|(variable, ())| variable).collect()
}

impl Process {
    pub fn title(self) -> &'static str {
        match self {
            Self::Drag => "Orographic drag",
            Self::Surface => "Surface layer",
            Self::Turbulence => "Turbulence",
            Self::All => "Surface layer, turbulence and orographic drag",
        }
    }

    /// What the call reads, for a caller that `has` some variables, the state included.
    pub fn needs(
        self,
        settings: &Settings,
        has: impl Fn(&str) -> bool,
    ) -> Vec<(&'static Variable, Need)> {
        let mut given = |variable: &Variable| has(variable.name);
        let mut needs = match self {
            Self::Drag => list(foehn::drag_needs(settings, &DragInputs::from_fn(&mut given))),
            Self::Surface => {
                list(foehn::surface_needs(settings, &SurfaceInputs::from_fn(&mut given)))
            }
            Self::Turbulence => {
                list(foehn::turbulence_needs(settings, &TurbulenceInputs::from_fn(&mut given)))
            }
            Self::All => list(foehn::coupled_needs(settings, &CoupledInputs::from_fn(&mut given))),
        };
        needs.extend(
            self.outputs(&has)
                .into_iter()
                .filter(|variable| is_state(variable))
                .map(|state| (state, Need::Optional)),
        );
        needs
    }

    /// What the call writes. The water keeps a state only for a caller that `has` it, or has the
    /// radiation that changes it.
    pub fn outputs(self, has: impl Fn(&str) -> bool) -> Vec<&'static Variable> {
        let mut outputs = match self {
            Self::Drag => variables(DragOutputs::default()),
            Self::Surface => variables(SurfaceOutputs::default()),
            Self::Turbulence => variables(TurbulenceOutputs::default()),
            Self::All => variables(CoupledOutputs::default()),
        };
        let water = variables(WaterState::default());
        outputs.retain(|variable| match variable.name {
            "tracer_tendencies" | "applied_tracer_flux" => false,
            _ if !water.contains(variable) => true,
            name => has("land_fraction") && (has(name) || name != "water_ustar" && has("lw_down")),
        });
        outputs
    }

    /// One step of `dt` (s), on the fields that `input` and `output` give for each variable in turn.
    pub fn call<'a, T: Precision>(
        self,
        settings: &'a Settings,
        block: Block,
        dt: f64,
        input: &mut impl FnMut(&'static Variable) -> Input<'a, T>,
        output: &mut impl FnMut(&'static Variable) -> Output<'a, T>,
    ) -> foehn::Result<()> {
        match self {
            Self::Drag => {
                foehn::drag_step(settings, block, dt, Group::from_fn(input), Group::from_fn(output))
            }
            Self::Surface => foehn::surface_layer(
                settings,
                block,
                dt,
                Group::from_fn(input),
                Group::from_fn(output),
            ),
            Self::Turbulence => foehn::turbulence_step(
                settings,
                block,
                dt,
                Group::from_fn(input),
                Group::from_fn(output),
            ),
            Self::All => foehn::coupled_step(
                settings,
                block,
                dt,
                Group::from_fn(input),
                Group::from_fn(output),
            ),
        }
    }
}

/// Whether an output is also read.
pub fn is_state(variable: &Variable) -> bool {
    [variables(TurbulenceState::default()), variables(WaterState::default())]
        .concat()
        .contains(&variable)
}
