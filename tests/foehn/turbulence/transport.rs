//! The implicit diffusion, and the tracers.

use foehn::ndarray::{Array2, Array3, Axis, s, stack};
use foehn::{Block, Group, LevelOrder, Precision, Settings, TurbulenceInputs, TurbulenceOutputs};

use super::{STEP, layered, sample, settings};
use crate::support::fields::assert_close;
use crate::support::{Call, Fields, HEAT_CAPACITY};

#[test]
fn a_step_of_any_length_keeps_humidity_within_its_range() {
    let inputs = sample().with_each("flux_q", |_| 0.0).mapped("qc", |_| 0.0);
    for dt in [1.0, 900.0, 1e6] {
        let found = Call::Turbulence(dt).double(&settings(&[("cloud", "none")]), &inputs);
        for (before, after) in
            inputs["q"].columns().into_iter().zip((&inputs["q"] + dt * &found["dqdt"]).columns())
        {
            let (low, high) = (
                before.fold(1.0, |low: f64, &q| low.min(q)),
                before.fold(0.0, |high: f64, &q| high.max(q)),
            );
            assert!(after.iter().all(|&q| q >= low - 1e-15 && q <= high + 1e-15));
        }
    }
}

#[test]
fn air_at_its_counter_gradient_is_left_alone_and_a_nonlocal_flux_only_moves_heat() {
    let (inputs, settings) = (layered(0.002, 0.0), settings(&[("length", "blackadar")]));
    let largest = |fields: &Fields| {
        STEP.double(&settings, fields)["dtdt"].fold(0.0, |most: f64, dtdt| most.max(dtdt.abs()))
    };
    let balanced =
        inputs.clone().with("counter_gradient_theta", Array2::from_elem((200, 1), 0.002));
    assert!(largest(&balanced) < 1e-5 * largest(&inputs));

    let plume = Array2::from_shape_fn((200, 1), |(k, _)| if k == 150 { 0.1 } else { 0.0 });
    let found = STEP.double(&settings, &layered(0.0, 0.0).with("nonlocal_flux_theta", plume));
    assert!(found["dtdt"][[150, 0]] > 1e-6 && found["dtdt"][[151, 0]] < -1e-6);
    assert!(inputs.integral(&found["dtdt"])[0].abs() * HEAT_CAPACITY < 0.5);
}

/// With backward Euler, prior tendencies are the same as diffusing the state that they leave.
#[test]
fn prior_tendencies_are_diffused_too() {
    let settings = settings(&[("implicit_weight", "1"), ("cloud", "none")]);
    let inputs = layered(0.0, 0.01).mapped("q", |_| 1e-9);
    let spike = Array2::from_shape_fn((200, 1), |(k, _)| if k == 100 { 1e-6 } else { 0.0 });
    let found = STEP.double(&settings, &inputs.clone().with("prior_dqdt", spike.clone()));
    let (tendencies, _) = step_tracers(
        &settings,
        &inputs,
        stack![Axis(0), 450.0 * spike],
        Array2::zeros((1, 1)),
        LevelOrder::TopFirst,
    )
    .unwrap();
    assert_close("dqdt", &found["dqdt"], &tendencies.index_axis(Axis(0), 0).to_owned(), 1e-10);
}

/// The tendencies of the tracers, and of `q`.
fn step_tracers(
    settings: &Settings,
    fields: &Fields,
    tracers: Array3<f64>,
    fluxes: Array2<f64>,
    order: LevelOrder,
) -> foehn::Result<(Array3<f64>, Array2<f64>)> {
    let step = if order == LevelOrder::TopFirst { 1 } else { -1 };
    let mut block = Block::new(fields.columns(), fields.levels(), order);
    block.tracers = fluxes.nrows();
    let mut inputs = TurbulenceInputs::from_fn(&mut |variable| {
        fields
            .0
            .get(variable.name)
            .map(|values| values.slice(s![..;step, ..]).into())
            .unwrap_or_default()
    });
    inputs.tracers =
        inputs.tracers.tracers(tracers.slice(s![.., ..;step, ..])).tracer_flux(fluxes.view());

    let zeros = || Array2::zeros(fields["u"].dim());
    let mut state = ["tke", "mixing_length", "regime", "qc", "flux_factor"]
        .map(|name| fields.0.get(name).cloned().unwrap_or_else(zeros));
    let (mut state, mut tendencies, mut dqdt) =
        (state.iter_mut(), Array3::zeros(tracers.dim()), zeros());
    let mut outputs = TurbulenceOutputs::from_fn(&mut |_| {
        state.next().map(|values| values.slice_mut(s![..;step, ..]).into()).unwrap_or_default()
    });
    outputs.tracers = outputs.tracers.tracer_tendencies(tendencies.slice_mut(s![.., ..;step, ..]));
    outputs.tendencies = outputs.tendencies.dqdt(dqdt.slice_mut(s![..;step, ..]));
    foehn::turbulence_step(settings, block, 450.0, inputs, outputs)?;
    Ok((tendencies, dqdt))
}

#[test]
fn tracers_diffuse_as_water_does_and_gain_just_their_surface_flux() {
    let settings = settings(&[("cloud", "none"), ("implicit_surface_flux", "false")]);
    let fields = sample().mapped("qc", |_| 0.0);
    let evaporation = STEP.double(&settings, &fields)["evaporation"].clone();
    let tracers =
        stack![Axis(0), fields["q"], Array2::from_elem(fields["q"].dim(), 7.0), fields["z_full"]];
    let fluxes =
        stack![Axis(0), evaporation.row(0), 0.0 * &evaporation.row(0), fields["ustar"].row(0)];

    let (found, dqdt) =
        step_tracers(&settings, &fields, tracers.clone(), fluxes.clone(), LevelOrder::TopFirst)
            .unwrap();
    let tendency = |index| found.index_axis(Axis(0), index).to_owned();
    assert_eq!(tendency(0), dqdt);
    assert!(tendency(1).iter().all(|&change| change == 0.0));
    assert!((fields.integral(&tendency(2)) - fluxes.row(2)).iter().all(|gain| gain.abs() < 1e-12));
    assert_eq!(
        step_tracers(&settings, &fields, tracers.clone(), fluxes.clone(), LevelOrder::BottomFirst)
            .unwrap()
            .0,
        found
    );

    let message = |tracers, fluxes| {
        step_tracers(&settings, &fields, tracers, fluxes, LevelOrder::BottomFirst)
            .unwrap_err()
            .to_string()
    };
    let mut spoilt = tracers.clone();
    spoilt[[2, 130, 70]] = f64::NAN;
    assert!(message(spoilt, fluxes.clone()).starts_with("tracers, column 70, level 6: value NaN"));
    assert_eq!(
        message(tracers, fluxes.slice(s![..2, ..]).to_owned()),
        "tracers: has 3 tracers, expected 2"
    );
}

/// A tracer's mixing ratios after a step with a downward `flux` (kg m⁻² s⁻¹), the flux applied, and the gain.
fn deposited<T: Precision>(settings: &Settings, start: f64, flux: f64) -> (Array2<f64>, f64, f64) {
    let fields = layered(0.01, 0.0).mapped("tke", |_| 0.0);
    let rounded: Vec<_> =
        fields.0.iter().map(|(name, values)| (name, values.mapv(T::nearest))).collect();
    let mut block = Block::new(1, 200, LevelOrder::TopFirst);
    block.tracers = 1;
    let mut inputs = TurbulenceInputs::from_fn(&mut |variable| {
        let found = rounded.iter().find(|(name, _)| *name == variable.name);
        found.map(|(_, values)| values.view().into()).unwrap_or_default()
    });
    let tracer = Array3::from_elem((1, 200, 1), T::nearest(start));
    let asked = Array2::from_elem((1, 1), T::nearest(flux));
    inputs.tracers = inputs.tracers.tracers(tracer.view()).tracer_flux(asked.view());

    let mut state = [(); 5].map(|()| Array2::from_elem((200, 1), T::nearest(0.0)));
    let (mut state, mut tendency, mut applied) = (state.iter_mut(), tracer.clone(), asked.clone());
    let mut outputs = TurbulenceOutputs::from_fn(&mut |_| {
        state.next().map(|values| values.view_mut().into()).unwrap_or_default()
    });
    outputs.tracers = outputs
        .tracers
        .tracer_tendencies(tendency.view_mut())
        .applied_tracer_flux(applied.view_mut());
    foehn::turbulence_step(settings, block, 1800.0, inputs, outputs).unwrap();
    let tendency = tendency.index_axis(Axis(0), 0).mapv(Into::<f64>::into);
    (
        T::nearest(start).into() + 1800.0 * &tendency,
        applied[[0, 0]].into(),
        fields.integral(&tendency)[0],
    )
}

#[test]
fn deposition_takes_no_more_of_a_tracer_than_there_is() {
    for deposit in [deposited::<f64>, deposited::<f32>] {
        for start in [1e-12, 1e-4, 400.0] {
            let (after, applied, gain) = deposit(&settings(&[]), start, -start);
            assert!(after.iter().all(|&value| value >= 0.0) && after[[199, 0]] < 1e-3 * start);
            assert!(applied < 0.0 && applied > -0.5 * start && (gain / applied - 1.0).abs() < 1e-4);
        }
        // An anomaly may be negative, and gets all of its flux.
        assert_eq!(deposit(&settings(&[]), -1.0, -1.0).1, -1.0);
        assert_eq!(deposit(&settings(&[("positive_tracers", "false")]), 1.0, -1.0).1, -1.0);
    }
}
