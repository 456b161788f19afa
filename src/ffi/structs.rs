//! The C struct of each group. Its members are the group's, which are only ever appended; the count says how
//! many the oldest caller has. cbindgen reads no macros, so `tools/bindings` shows it [`STRUCTS`].

use super::declaration::{c_struct, c_structs, descriptor};

c_structs! {
    /// The state of the air at the start of the step.
    foehn_air: Air<Input>, first released with 12;
    /// The effect of one call. Tendencies are the call's own: they replace what the arrays held.
    foehn_tendencies: Tendencies<Output>, first released with 7;
    /// The surface under a column. Where open water shares it, these describe the solid part.
    foehn_ground: Ground<Input>, first released with 12;
    /// Upward fluxes that are given and not computed. Heat and moisture each take one form at most.
    foehn_prescribed: Prescribed<Input>, first released with 5;
    /// What the surface layer finds and turbulence reads. Fluxes are positive upward.
    foehn_fluxes: Fluxes<Output>, first released with 15;
    /// What a surface layer has found, as turbulence reads it. Fluxes are positive upward.
    foehn_given_fluxes: Fluxes<Input>, first released with 15;
    /// The state from which a hybrid coordinate gives pressures and heights.
    foehn_hybrid_state: HybridState<Input>, first released with 3;
    /// Pressures and heights of a column's layers and interfaces.
    foehn_levels: Levels<Output>, first released with 4;
    /// Statistics of the terrain that the grid does not resolve. All zero means flat.
    foehn_terrain: Terrain<Input>, first released with 17;
    /// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
    foehn_drag_multipliers: DragMultipliers<Input>, first released with 5;
    /// What the host's other processes tell the drag. An absent member is zero.
    foehn_coupling: Coupling<Input>, first released with 6;
    /// What only one host's scheme reads. Every member is optional.
    foehn_host_inputs: HostInputs<Input>, first released with 4;
    /// The drag as ∂u/∂t = wave_accel_u + block_accel_u − (block_rate + form_rate) u, with its diagnostics.
    foehn_rates: DragRates<Output>, first released with 9;
    /// A step's wind tendency and surface stress, by process. The parts add up to the totals.
    foehn_drag_parts: DragParts<Output>, first released with 16;
    /// What the drag reads. A null member has all its fields absent.
    foehn_drag_inputs: DragInputs<Input>, first released with 5;
    /// What the drag's step writes. A null member has all its fields absent.
    foehn_drag_outputs: DragOutputs<Output>, first released with 3;
    /// The covariances of the subgrid slopes.
    foehn_covariances: SlopeCovariances<Input>, first released with 3;
    /// The elliptical mountain that has the terrain's slopes.
    foehn_ellipse: TerrainEllipse<Output>, first released with 3;
    /// The waves whose breaking mixes the air.
    foehn_breaking: Breaking<Input>, first released with 2;
    /// How breaking waves mix the air.
    foehn_mixing: WaveMixing<Output>, first released with 2;
    /// What the mixing by breaking waves reads. A null member has all its fields absent.
    foehn_mixing_inputs: MixingInputs<Input>, first released with 3;
    /// What the mixing by breaking waves writes. A null member has all its fields absent.
    foehn_mixing_outputs: MixingOutputs<Output>, first released with 2;
    /// The air at the model's lowest level.
    foehn_lowest_level: LowestLevel<Input>, first released with 10;
    /// Open water, which covers what land_fraction leaves.
    foehn_water: Water<Input>, first released with 5;
    /// Factors on the transfer velocities, one per column, for ensembles. An absent one is 1.
    foehn_surface_multipliers: SurfaceMultipliers<Input>, first released with 2;
    /// What open water remembers between steps. Each member is read and updated; all start at zero.
    foehn_water_state: WaterState<Output>, first released with 4;
    /// The stress of the surface layer on the wind at the start of the step.
    foehn_surface_stress: SurfaceStress<Output>, first released with 2;
    /// What else the surface layer knows. Like the fluxes, most are means over land and water.
    foehn_surface_details: SurfaceDetails<Output>, first released with 13;
    /// One quantity on each tile of a grid cell. The tiles take the place of levels; soil is the first.
    foehn_tiles: Tiles<Input>, first released with 2, per "tile";
    /// The ways to average a quantity over tiles, in its own units.
    foehn_means: TileMeans<Output>, first released with 4;
    /// What the surface layer reads. A null member has all its fields absent.
    foehn_surface_inputs: SurfaceInputs<Input>, first released with 5;
    /// What the surface layer writes. A null member has all its fields absent.
    foehn_surface_outputs: SurfaceOutputs<Output>, first released with 4;
    /// What the host's other processes add to the implicit solves. An absent member is zero.
    foehn_forcing: Forcing<Input>, first released with 8;
    /// Passive tracers, in any units per mass of air. They sit where q does, and diffuse as it does.
    foehn_tracers: Tracers<Input>, first released with 2;
    /// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
    foehn_turbulence_multipliers: TurbulenceMultipliers<Input>, first released with 2;
    /// What turbulence remembers between steps. Each member is read and updated; all start at zero.
    foehn_turbulence_state: TurbulenceState<Output>, first released with 7;
    /// What else turbulence knows.
    foehn_turbulence_details: TurbulenceDetails<Output>, first released with 10;
    /// What turbulence does to the tracers.
    foehn_tracer_tendencies: TracerTendencies<Output>, first released with 1;
    /// What turbulence reads. A null member has all its fields absent.
    foehn_turbulence_inputs: TurbulenceInputs<Input>, first released with 7;
    /// What turbulence writes. A null member has all its fields absent.
    foehn_turbulence_outputs: TurbulenceOutputs<Output>, first released with 4;
    /// What the coupled step reads. A null member has all its fields absent.
    foehn_coupled_inputs: CoupledInputs<Input>, first released with 10;
    /// What the coupled step writes. A null member has all its fields absent.
    foehn_coupled_outputs: CoupledOutputs<Output>, first released with 9;
    /// The condensed water before the step, by phase, as a whole, or both. An absent member is zero.
    foehn_condensate: Condensate<Input>, first released with 4;
    /// The tendencies of the process that is audited. An absent member is zero.
    foehn_changes: Changes<Input>, first released with 7;
    /// What that process passes through the ends of the column. An absent flux is zero.
    foehn_boundaries: Boundaries<Input>, first released with 8;
    /// What the given tendencies create, and the scale of each budget: the same sum over magnitudes.
    foehn_residuals: Residuals<Output>, first released with 9;
    /// Corrections, each made only if its output is passed, and in this order.
    foehn_corrections: Corrections<Output>, first released with 8;
    /// What the budgets read. A null member has all its fields absent.
    foehn_budget_inputs: BudgetInputs<Input>, first released with 4;
    /// What the budgets write. A null member has all its fields absent.
    foehn_budget_outputs: BudgetOutputs<Output>, first released with 2;
    /// An elevation model in memory. Its columns run along longitude, and its levels along latitude.
    foehn_dem: Dem<Input>, first released with 4, per "pixel";
    /// A model's cells, as boxes of longitude and latitude.
    foehn_boxes: Boxes<Input>, first released with 5;
    /// What a filter writes.
    foehn_filtered: Filtered<Output>, first released with 1, per "pixel";
    /// What a recipe finds in each cell.
    foehn_terrain_fields: TerrainFields<Output>, first released with 24;
    /// What foehn_terrain_statistics reads.
    foehn_terrain_inputs: TerrainInputs<Input>, first released with 2;
}
