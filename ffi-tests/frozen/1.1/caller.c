/* A program written for release 1.1. Neither it nor the files beside it may ever change. */

#include <stdio.h>
#include <stdlib.h>

#include "foehn.h"

enum { LEVELS = 40 };
#define ONE(value) FOEHN_FIELD(&(value), 1, 1)
#define LAYERS(array) FOEHN_FIELD(array, 1, LEVELS)
#define INTERFACES(array) FOEHN_FIELD(array, 1, LEVELS + 1)

static char message[256];
static double u[LEVELS], v[LEVELS], t[LEVELS], q[LEVELS], dudt[LEVELS], dvdt[LEVELS], dtdt[LEVELS], dqdt[LEVELS];
static double p_full[LEVELS], z_full[LEVELS], p_half[LEVELS + 1], z_half[LEVELS + 1], a[LEVELS + 1], b[LEVELS + 1];
/* What turbulence remembers between steps; zeros start it. */
static double tke[LEVELS], mixing_length[LEVELS], regime[LEVELS], qc[LEVELS], flux_factor[LEVELS], pbl_height;

static void require(int status)
{
    if (status != FOEHN_OK) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    const double dt = 600, p_surface = 1e5, t_surface = 270, z0m = 0.1, z0h = 0.01, coriolis = 1e-4;
    const double stddev = 200, slope = 0.01, anisotropy = 1, small_stddev = 50, zero = 0;
    double stress_x = 0;
    int column_status = -1;

    /* The structs only point to the arrays, so they are filled once. */
    const foehn_block block = {.struct_size = sizeof block, .columns = 1, .levels = LEVELS,
                               .level_order = FOEHN_TOP_FIRST, .column_status = &column_status};
    const foehn_hybrid_state_f64 column = {.struct_size = sizeof column, .p_surface = ONE(p_surface),
                                           .t = LAYERS(t), .q = LAYERS(q)};
    const foehn_levels_f64 levels = {.struct_size = sizeof levels, .p_half = INTERFACES(p_half),
        .p_full = LAYERS(p_full), .z_half = INTERFACES(z_half), .z_full = LAYERS(z_full)};
    const foehn_air_f64 air = {.struct_size = sizeof air, .p_half = INTERFACES(p_half), .p_full = LAYERS(p_full),
        .z_half = INTERFACES(z_half), .z_full = LAYERS(z_full),
        .u = LAYERS(u), .v = LAYERS(v), .t = LAYERS(t), .q = LAYERS(q)};
    const foehn_ground_f64 ground = {.struct_size = sizeof ground, .t_surface = ONE(t_surface),
        .q_surface = ONE(zero), .z0m = ONE(z0m), .z0h = ONE(z0h), .coriolis = ONE(coriolis)};
    const foehn_terrain_f64 terrain = {.struct_size = sizeof terrain, .sso_stddev = ONE(stddev),
        .sso_slope = ONE(slope), .sso_anisotropy = ONE(anisotropy), .sso_angle = ONE(zero),
        .sso_stddev_filtered = ONE(small_stddev)};
    const foehn_turbulence_state_f64 state = {.struct_size = sizeof state, .tke = LAYERS(tke),
        .mixing_length = LAYERS(mixing_length), .regime = LAYERS(regime), .qc = LAYERS(qc),
        .flux_factor = LAYERS(flux_factor), .pbl_height = ONE(pbl_height)};
    const foehn_tendencies_f64 tendencies = {.struct_size = sizeof tendencies, .dudt = LAYERS(dudt),
        .dvdt = LAYERS(dvdt), .dtdt = LAYERS(dtdt), .dqdt = LAYERS(dqdt), .stress_x = ONE(stress_x)};
    const foehn_coupled_inputs_f64 inputs = {.struct_size = sizeof inputs, .air = &air, .ground = &ground,
                                             .terrain = &terrain};
    const foehn_coupled_outputs_f64 outputs = {.struct_size = sizeof outputs, .state = &state,
                                               .tendencies = &tendencies};

    foehn_settings *settings = NULL;
    require(foehn_settings_new("default", &settings, message, sizeof message));
    require(foehn_settings_set(settings, "run.serve_good_columns", "true", message, sizeof message));
    for (int k = 0; k < LEVELS; k++) {
        const double depth = (double)(LEVELS - 1 - k) / LEVELS;
        b[k + 1] = 1 - depth * depth;
        u[k] = 10;
        t[k] = 270;
    }
    for (int step = 0; step < 36; step++) {
        require(foehn_hybrid_levels_f64(settings, &block, a, b, LEVELS + 1, &column, &levels, message, sizeof message));
        require(foehn_coupled_step_f64(settings, &block, dt, &inputs, &outputs, message, sizeof message));
        for (int k = 0; k < LEVELS; k++) {
            u[k] += dt * dudt[k];
            v[k] += dt * dvdt[k];
            t[k] += dt * dtdt[k];
            q[k] += dt * dqdt[k];
        }
    }
    if (column_status != FOEHN_OK)
        return EXIT_FAILURE;
    foehn_settings_free(settings);
    printf("A C program for 1.1 gets a stress of %.3f Pa.\n", stress_x);
    return stress_x > 0.01 && stress_x < 1 && u[LEVELS - 1] > 0 && u[LEVELS - 1] < 5 ? EXIT_SUCCESS : EXIT_FAILURE;
}
