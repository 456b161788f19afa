mod breaking;
mod budgets;
mod continuity;
mod filter;
mod hazards;
mod host_limits;
mod ifs_by_the_book;
mod kim_arakawa;
mod limits;
mod reference;

use crate::support::Call;

const RATES: Call = Call::DragRates(None);
const STEP: Call = Call::DragStep(900.0);

/// The presets that have none of the hosts' faults.
const OURS: [&str; 2] = ["default", "kim-arakawa"];

type Changes = &'static [(&'static str, &'static str)];

/// The experiments of Choi and Hong (2015), as changes to SOP.
const EXPERIMENTS: [(&str, Changes); 6] = {
    const ROUND_WAVES: (&str, &str) = ("drag.kim_arakawa.anisotropic_waves", "off");
    const UNBLOCKED: (&str, &str) = ("drag.blocking", "off");
    const OLD_FACTOR: (&str, &str) = ("drag.kim_arakawa.grid_factor", "1");
    const OLD_FLOOR: (&str, &str) = ("drag.kim_arakawa.least_length", "50000");
    [
        ("CTL", &[ROUND_WAVES, UNBLOCKED, OLD_FACTOR, OLD_FLOOR]),
        ("SOPA", &[UNBLOCKED, OLD_FACTOR, OLD_FLOOR]),
        ("SOPF", &[ROUND_WAVES, OLD_FACTOR, OLD_FLOOR]),
        ("SOP", &[]),
        ("SOPH", &[("drag.kim_arakawa.blocking_height", "froude")]),
        ("SOPB", &[("drag.kim_arakawa.anisotropic_blocking", "off")]),
    ]
};
