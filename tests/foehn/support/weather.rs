//! Inputs for the boundary layer, and steps in time.

use foehn::ndarray::{Array2, s};
use foehn::{Group, Settings, TurbulenceState, WaterState};

use super::{Call, Fields, Grid, configured, preset};

/// Every preset, and between them the options that none of them has.
pub fn configurations() -> Vec<(String, Settings)> {
    let others: [(&str, &[(&str, &str)]); 4] = [
        (
            "gem",
            &[
                ("turbulence.length", "lenderink-holtslag"),
                ("turbulence.cumulus", "true"),
                ("surface.stable", "delage97"),
                ("drag.form_drag", "true"),
            ],
        ),
        (
            "default",
            &[
                ("turbulence.length", "bougeault-lacarrere"),
                ("turbulence.cumulus", "true"),
                ("turbulence.stable", "beljaars91"),
                ("turbulence.relaxation_time", "7200"),
                ("turbulence.flux_reduction", "0.5"),
                ("constants.moist_enthalpy", "true"),
                ("surface.roughness_rule", "zilitinkevich95"),
                ("drag.scheme", "gem"),
                ("drag.gem.joint_step", "true"),
            ],
        ),
        (
            "default",
            &[
                ("turbulence.length", "blackadar"),
                ("turbulence.asymptote", "lock07"),
                ("turbulence.stable", "lock07"),
                ("turbulence.unstable", "dyer74"),
                ("turbulence.blend_top", "200"),
                ("turbulence.cloud", "lower-troposphere"),
                ("surface.unstable", "dyer74"),
                ("surface.stable", "lock07-paper"),
                ("surface.water.ramp_end", "0.5"),
            ],
        ),
        (
            "e3sm",
            &[
                ("drag.kim_arakawa.scorer", "true"),
                ("drag.kim_arakawa.eight_directions", "true"),
                ("drag.kim_arakawa.blocking_height", "highest-peak"),
            ],
        ),
    ];
    let others = others.map(|(name, changes)| {
        (format!("{name} with {changes:?}"), configured(name, &Grid::l137(), changes))
    });
    Settings::presets().map(|name| (name.to_owned(), preset(name))).chain(others).collect()
}

impl Fields {
    /// Raises the humidity round the top of every other boundary layer to about saturation.
    pub fn moistened(mut self) -> Self {
        let saturated = self["t"]
            .mapv(|t| 0.622 * 611.0 * (17.625 * (t - 273.16) / (t - 30.11)).exp())
            / &self["p_full"];
        let near = (&self["z_full"] / &self["pbl_height"])
            .mapv(|share| (-(2.5 * (share - 1.0)).powi(2)).exp());
        let q = Array2::from_shape_fn(near.dim(), |at| {
            self["q"][at]
                + (at.1 % 2) as f64 * near[at] * (saturated[at].min(0.04) - self["q"][at]).max(0.0)
        });
        self.0.insert("q".to_owned(), q);
        self
    }

    /// The same air on a Charney-Phillips grid.
    pub fn staggered(self) -> Self {
        let mut fields = self.clone();
        for (name, wind, base) in
            [("p_scalar", "p_full", "p_half"), ("z_scalar", "z_full", "z_half")]
        {
            let mut values = self[base].slice(s![1.., ..]).to_owned();
            let lowest = 0.5 * (&self[wind].slice(s![-1, ..]) + &self[base].slice(s![-1, ..]));
            values.slice_mut(s![-1, ..]).assign(&lowest);
            fields = fields.with(name, values);
        }
        for name in ["t", "q"] {
            let between = 0.5 * (&self[name].slice(s![..-1, ..]) + &self[name].slice(s![1.., ..]));
            fields.0.get_mut(name).unwrap().slice_mut(s![..-1, ..]).assign(&between);
        }
        fields.without("z_half")
    }

    /// The air and the state after a step of `dt` (s) that gave these `results`.
    pub fn stepped(mut self, results: &Self, dt: f64) -> Self {
        for name in ["u", "v", "t", "q"] {
            self.0.get_mut(name).unwrap().scaled_add(dt, &results[&format!("d{name}dt")]);
        }
        let mut keep = |variable: &'static foehn::Variable| {
            self.0.extend(
                results
                    .0
                    .get_key_value(variable.name)
                    .map(|(name, values)| (name.clone(), values.clone())),
            );
        };
        TurbulenceState::from_fn(&mut keep);
        WaterState::from_fn(&mut keep);
        self
    }

    /// After some coupled steps of 900 s.
    pub fn spun_up(self, settings: &Settings, steps: usize) -> Self {
        (0..steps).fold(self, |fields, _| {
            let results = Call::Coupled(900.0).double(settings, &fields);
            fields.stepped(&results, 900.0)
        })
    }

    /// Adds what any call can read: cloud, state, surface fluxes, and tendencies to audit.
    pub fn complete(self) -> Self {
        let fields = self.with_water().moistened().spun_up(&preset("gem"), 2).coupled();
        let results = Call::Coupled(900.0).double(&preset("gem"), &fields);
        let names = [
            "ustar",
            "c_m",
            "c_h",
            "inv_obukhov",
            "flux_theta",
            "flux_q",
            "sensible_heat",
            "surface_layer_depth",
            "t_2m",
            "u_2m",
            "dudt",
            "dvdt",
            "wave_dudt",
            "wave_dvdt",
            "dtdt",
            "dqdt",
            "dqcdt",
            "stress_x",
            "evaporation",
        ];
        let (launch_height, prior) = (2.0 * &fields["sso_stddev"], 0.1 * &results["dtdt"]);
        (fields.joined(results.renamed("", &names.map(|name| (name, name)))))
            .with("launch_height", launch_height)
            .with("prior_dtdt", prior)
            .with_each("rain", |column| 1e-5 * (column % 3) as f64)
            .with_each("snow", |column| 1e-5 * (column % 2) as f64)
    }
}
