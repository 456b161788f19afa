mod conservation;
mod given_fluxes;
mod hazards;
mod long_runs;
mod screen;

use crate::support::Call;

const STEP: Call = Call::Coupled(900.0);
