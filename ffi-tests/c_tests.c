/* Tests of what only C can get wrong: pointers, sizes, strides and structs from other releases. */

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include "mountain.h"

static mountain flow;
static foehn_settings *settings;
static char message[MESSAGE_SIZE];
static double dudt[COLUMNS][LEVELS], expected[COLUMNS][LEVELS];
static const foehn_tendencies_f64 tendencies = {.struct_size = sizeof tendencies, .dudt = PER_LAYER(dudt)};
static int passed, failed;

static void check(int condition, const char *description)
{
    if (condition) {
        passed++;
    } else {
        failed++;
        printf("FAILED: %s; last message: %s\n", description, message);
    }
}

static void check_refusal(int status, int code, const char *start)
{
    check(status == code && strncmp(message, start, strlen(start)) == 0, start);
}

static int step(const foehn_block *block, const foehn_air_f64 *air, const foehn_tendencies_f64 *out)
{
    const foehn_drag_inputs_f64 inputs = {.struct_size = sizeof inputs, .air = air, .terrain = &flow.terrain};
    const foehn_drag_outputs_f64 outputs = {.struct_size = sizeof outputs, .tendencies = out};
    return foehn_drag_step_f64(settings, block, 900.0, &inputs, &outputs, message, sizeof message);
}

static void test_null_pointers(void)
{
    foehn_air_f64 air = flow.air;
    air.t.data = NULL;
    check_refusal(step(&flow.block, &air, &tendencies), FOEHN_ERROR_MISSING, "t: required");
    check_refusal(step(NULL, &flow.air, &tendencies), FOEHN_ERROR_MISSING, "block: required");
    check_refusal(step(&flow.block, NULL, &tendencies), FOEHN_ERROR_MISSING, "p_half: required");
    const foehn_drag_inputs_f32 nothing = {.struct_size = sizeof nothing};
    const foehn_drag_outputs_f32 nowhere = {.struct_size = sizeof nowhere};
    check_refusal(foehn_drag_step_f32(NULL, &flow.block, 900.0, &nothing, &nowhere, message, sizeof message),
                  FOEHN_ERROR_MISSING, "settings: required");
    check_refusal(foehn_drag_step_f32(settings, &flow.block, 900.0, NULL, &nowhere, message, sizeof message),
                  FOEHN_ERROR_MISSING, "inputs: required");
    check_refusal(foehn_settings_set(settings, NULL, "1", message, sizeof message),
                  FOEHN_ERROR_MISSING, "key: required");
    check_refusal(foehn_settings_get_number(settings, "run.threads", NULL, message, sizeof message),
                  FOEHN_ERROR_MISSING, "value: required");
    check_refusal(foehn_settings_set_grid(settings, &flow.block, NULL, NULL, LEVELS + 1, message,
                                          sizeof message),
                  FOEHN_ERROR_MISSING, "hybrid_a: required");
    check(foehn_settings_new("default", NULL, NULL, 99) == FOEHN_ERROR_MISSING, "no message buffer");
    foehn_settings_free(NULL);

    foehn_block empty = flow.block;
    empty.columns = 0;
    check(foehn_drag_step_f32(settings, &empty, 900.0, &nothing, &nowhere, message, sizeof message) == FOEHN_OK,
          "no columns need no arrays");
}

static void test_struct_sizes(void)
{
    struct {
        foehn_air_f64 air;
        foehn_input_f64 appended;
    } newer = {.air = flow.air};
    newer.air.struct_size = sizeof newer;
    check(step(&flow.block, &newer.air, &tendencies) == FOEHN_OK, "a later release's struct is read");
    newer.appended = flow.air.t;
    check_refusal(step(&flow.block, &newer.air, &tendencies), FOEHN_ERROR_ABI, "air: sets members");

    const size_t wrong[] = {0, 8, sizeof flow.air + 1, (size_t)-8};
    for (size_t index = 0; index < sizeof wrong / sizeof *wrong; index++) {
        newer.air.struct_size = wrong[index];
        check_refusal(step(&flow.block, &newer.air, &tendencies), FOEHN_ERROR_ABI, "air: struct_size is");
    }
}

static void test_shapes(void)
{
    foehn_block block = flow.block;
    block.level_order = 0;
    check_refusal(step(&block, &flow.air, &tendencies), FOEHN_ERROR_VALUE, "level_order: value 0");
    block = flow.block;
    block.columns = -1;
    check_refusal(step(&block, &flow.air, &tendencies), FOEHN_ERROR_SHAPE, "block: has -1 columns");
    block = flow.block;
    block.levels = INT64_MAX;
    check_refusal(step(&block, &flow.air, &tendencies), FOEHN_ERROR_SHAPE, "block: has 92233");

    foehn_air_f64 air = flow.air;
    air.p_half = flow.air.p_full;
    check_refusal(step(&flow.block, &air, &tendencies), FOEHN_ERROR_SHAPE,
                  "p_half: has 20 columns by 100 levels, expected 20 by 101");
    air = flow.air;
    air.u.column_stride = INT64_MIN;
    check_refusal(step(&flow.block, &air, &tendencies), FOEHN_ERROR_SHAPE, "u: 20 columns by 100 levels");

    foehn_tendencies_f64 out = tendencies;
    out.dvdt = out.dudt;
    check_refusal(step(&flow.block, &flow.air, &out), FOEHN_ERROR_SHAPE, "dvdt: overlaps the output dudt");
    out.dvdt.data = NULL;
    out.stress_x = (foehn_output_f64){&dudt[0][LEVELS - 1], COLUMNS, 1, LEVELS, 1};
    check_refusal(step(&flow.block, &flow.air, &out), FOEHN_ERROR_SHAPE, "stress_x: overlaps the output dudt");
    static double pairs[COLUMNS][LEVELS + 1][2];
    out = tendencies;
    out.dudt = out.dvdt = (foehn_output_f64){&pairs[0][0][0], COLUMNS, LEVELS, 2 * LEVELS + 2, 2};
    out.dvdt.data = &pairs[0][1][0];
    check_refusal(step(&flow.block, &flow.air, &out), FOEHN_ERROR_SHAPE, "dvdt: overlaps the output dudt");
    out.dvdt.data = &pairs[0][0][1];
    check(step(&flow.block, &flow.air, &out) == FOEHN_OK && pairs[3][2][0] == expected[3][2],
          "outputs may interleave");
    out = tendencies;
    out.dudt.column_stride = LEVELS - 1;
    check_refusal(step(&flow.block, &flow.air, &out), FOEHN_ERROR_SHAPE, "dudt: overlaps itself");
}

static void test_values(void)
{
    const double kept = flow.u[13][4];
    flow.u[13][4] = NAN;
    check_refusal(step(&flow.block, &flow.air, &tendencies), FOEHN_ERROR_VALUE,
                  "u, column 13, level 4: value NaN");
    flow.u[13][4] = kept;
    check(memcmp(dudt, expected, sizeof dudt) == 0, "refused calls wrote nothing");

    char small[9] = "12345678";
    check(foehn_settings_set(settings, "drag.colour", "1", small, 5) == FOEHN_ERROR_SETTING &&
              strcmp(small, "drag") == 0 && small[5] == '6',
          "a message is cut to its buffer");
    check_refusal(foehn_settings_set_number(settings, "drag.wave_coefficient", INFINITY, message,
                                            sizeof message),
                  FOEHN_ERROR_SETTING, "drag.wave_coefficient: value 'inf'");
    check_refusal(foehn_settings_describe(foehn_settings_count(), FOEHN_SETTING_KEY, small,
                                          sizeof small, message, sizeof message),
                  FOEHN_ERROR_VALUE, "index: value");
}

static void test_output_over_input(void)
{
    foehn_air_f64 air = flow.air;
    memcpy(dudt, flow.u, sizeof dudt);
    air.u.data = &dudt[0][0];
    check(step(&flow.block, &air, &tendencies) == FOEHN_OK && memcmp(dudt, expected, sizeof dudt) == 0,
          "an output may replace an input");
}

/* Form drag on three columns, with the output one element after u, one before it, and just clear of it. */
#define TEST_SHIFTED_OUTPUT(real, kind)                                                                       \
    for (int shift = -1; shift <= 3; shift += 2) {                                                            \
        real memory[8] = {5, 5, 5, 5, 5, 5, 5, 5};                                                            \
        const real z[3] = {100, 100, 100}, *u = &memory[1];                                                   \
        const foehn_block three = {.struct_size = sizeof three, .columns = 3, .levels = 1,                    \
                                   .level_order = FOEHN_TOP_FIRST};                                           \
        const foehn_air_##kind air = {.struct_size = sizeof air, .z_full = FOEHN_FIELD(z, 3, 1),              \
                                      .u = FOEHN_FIELD(u, 3, 1), .v = FOEHN_FIELD(z, 3, 1)};                  \
        const foehn_terrain_##kind hills = {.struct_size = sizeof hills,                                      \
                                            .sso_stddev_filtered = FOEHN_FIELD(z, 3, 1)};                     \
        const foehn_drag_inputs_##kind inputs = {.struct_size = sizeof inputs, .air = &air, .terrain = &hills}; \
        const foehn_rates_##kind rates = {.struct_size = sizeof rates,                                        \
                                          .form_rate = FOEHN_FIELD(&memory[1 + shift], 3, 1)};                \
        const int status =                                                                                    \
            foehn_drag_rates_##kind(settings, &three, 0.0, &inputs, &rates, message, sizeof message);         \
        if (shift < 3)                                                                                        \
            check_refusal(status, FOEHN_ERROR_SHAPE, "form_rate: overlaps the input u");               \
        check((status == FOEHN_OK) == (memory[2 + shift] < 5), "only an output clear of u is written");       \
    }

static void test_output_partly_over_input(void)
{
    TEST_SHIFTED_OUTPUT(double, f64)
    TEST_SHIFTED_OUTPUT(float, f32)
}

static void test_column_status(void)
{
    int statuses[COLUMNS];
    foehn_block block = flow.block;
    block.column_status = statuses;
    const double kept = flow.u[13][4];
    check(foehn_settings_set(settings, "run.serve_good_columns", "true", message, sizeof message) == FOEHN_OK,
          "the good columns can be served");
    flow.u[13][4] = NAN;
    check_refusal(step(&block, &flow.air, &tendencies), FOEHN_ERROR_UNSERVED, "u, column 13, level 4: value NaN");
    for (int column = 0; column < COLUMNS; column++)
        check(statuses[column] == (column == 13 ? FOEHN_ERROR_VALUE : FOEHN_OK) &&
                  dudt[column][0] == (column == 13 ? 0.0 : expected[column][0]),
              "only the bad column is marked, and has no drag");
    flow.u[13][4] = kept;
    check(step(&block, &flow.air, &tendencies) == FOEHN_OK && statuses[13] == FOEHN_OK, "the mark is cleared");
    foehn_settings_set(settings, "run.serve_good_columns", "false", message, sizeof message);
}

static void test_single_precision(void)
{
    const float u = 6.0f, v = 8.0f, z = 100.0f, stddev = 100.0f;
    float rate = 0.0f;
    const foehn_block block = {sizeof block, 1, 1, FOEHN_TOP_FIRST, 0, 0, 0, NULL};
    const foehn_air_f32 air = {
        .struct_size = sizeof air,
        .z_full = FOEHN_FIELD(&z, 1, 1),
        .u = FOEHN_FIELD(&u, 1, 1),
        .v = FOEHN_FIELD(&v, 1, 1),
    };
    const foehn_terrain_f32 terrain = {
        .struct_size = sizeof terrain,
        .sso_stddev_filtered = FOEHN_FIELD(&stddev, 1, 1),
    };
    const foehn_rates_f32 rates = {.struct_size = sizeof rates, .form_rate = FOEHN_FIELD(&rate, 1, 1)};
    const foehn_drag_inputs_f32 inputs = {.struct_size = sizeof inputs, .air = &air, .terrain = &terrain};
    const int status = foehn_drag_rates_f32(settings, &block, 0.0, &inputs, &rates, message, sizeof message);
    check(status == FOEHN_OK && fabsf(rate / 8.48148e-5f - 1.0f) < 1e-6f, "form drag alone, in f32");
}

/* Neutral air at 10 m over a roughness of 0.1 m. The block's levels are left at zero. */
static void test_surface_layer(void)
{
    const double u = 5.0, zero = 0.0, theta = 285.0, z = 10.0, p_surface = 1e5, roughness = 0.1;
    double ustar = 0.0;
    const foehn_block block = {.struct_size = sizeof block, .columns = 1};
    const foehn_lowest_level_f64 air = {
        .struct_size = sizeof air,
        .u = FOEHN_FIELD(&u, 1, 1),
        .v = FOEHN_FIELD(&zero, 1, 1),
        .q = FOEHN_FIELD(&zero, 1, 1),
        .t_potential = FOEHN_FIELD(&theta, 1, 1),
        .z_full = FOEHN_FIELD(&z, 1, 1),
        .p_surface = FOEHN_FIELD(&p_surface, 1, 1),
    };
    const foehn_ground_f64 ground = {
        .struct_size = sizeof ground,
        .t_surface = air.t_potential,
        .q_surface = air.q,
        .z0m = FOEHN_FIELD(&roughness, 1, 1),
        .z0h = FOEHN_FIELD(&roughness, 1, 1),
    };
    const foehn_fluxes_f64 fluxes = {.struct_size = sizeof fluxes, .ustar = FOEHN_FIELD(&ustar, 1, 1)};
    const foehn_surface_inputs_f64 inputs = {.struct_size = sizeof inputs, .air = &air, .ground = &ground};
    const foehn_surface_outputs_f64 outputs = {.struct_size = sizeof outputs, .fluxes = &fluxes};
    const int status = foehn_surface_layer_f64(settings, &block, 0.0, &inputs, &outputs, message, sizeof message);
    check(status == FOEHN_OK && fabs(ustar - 0.4 * u / log(101.0)) < 1e-14, "the logarithmic law");
}

/* Two tracers, the first emitted and the second not, held tracer fastest. */
static void test_coupled_step_with_tracers(void)
{
    static double tke[COLUMNS][LEVELS], length[COLUMNS][LEVELS], regime[COLUMNS][LEVELS];
    static double qc[COLUMNS][LEVELS], flux_factor[COLUMNS][LEVELS], changes[COLUMNS][LEVELS][2];
    const double warm = TEMPERATURE + 5.0, roughness = 0.1, one = 1.0, emissions[2] = {1e-6, 0.0};
    foehn_block block = flow.block;
    block.tracers = 2;
    foehn_air_f64 air = flow.air;
    air.q = air.v;
    const foehn_ground_f64 ground = {
        .struct_size = sizeof ground,
        .t_surface = UNIFORM(warm, 1),
        .q_surface = flow.terrain.sso_angle,
        .z0m = UNIFORM(roughness, 1),
        .z0h = UNIFORM(roughness, 1),
    };
    const foehn_tracers_f64 tracers = {
        .struct_size = sizeof tracers,
        .tracers = {.data = &one, .columns = COLUMNS, .levels = LEVELS, .tracers = 2},
        .tracer_flux = {emissions, COLUMNS, 2, 0, 1},
    };
    foehn_turbulence_state_f64 state = {
        .struct_size = sizeof state,
        .tke = PER_LAYER(tke),
        .mixing_length = PER_LAYER(length),
        .regime = PER_LAYER(regime),
        .qc = PER_LAYER(qc),
        .flux_factor = PER_LAYER(flux_factor),
    };
    foehn_tracer_tendencies_f64 effect = {.struct_size = sizeof effect,
        .tracer_tendencies = {&changes[0][0][0], COLUMNS, LEVELS, 2 * LEVELS, 2, 2, 1}};
    const foehn_coupled_inputs_f64 inputs = {
        .struct_size = sizeof inputs, .air = &air, .ground = &ground, .terrain = &flow.terrain, .tracers = &tracers};
    const foehn_coupled_outputs_f64 outputs = {.struct_size = sizeof outputs, .state = &state, .tracers = &effect};

    const int status = foehn_coupled_step_f64(settings, &block, 900.0, &inputs, &outputs, message, sizeof message);
    double gained = 0.0, moved = 0.0;
    for (int k = 0; k < LEVELS; k++) {
        gained += changes[7][k][0] * (flow.p_half[7][k] - flow.p_half[7][k + 1]) / 9.80665;
        moved += fabs(changes[7][k][1]);
    }
    check(status == FOEHN_OK && tke[7][0] > 0.1 && regime[7][0] < 0.0, "a coupled step starts cold");
    check(fabs(gained - emissions[0]) < 1e-18 && moved == 0.0, "each tracer gains its emission");

    effect.tracer_tendencies.tracer_stride = 2;
    check_refusal(foehn_coupled_step_f64(settings, &block, 900.0, &inputs, &outputs, message, sizeof message),
                  FOEHN_ERROR_SHAPE, "tracer_tendencies: overlaps itself");
    state.regime.data = NULL;
    check_refusal(foehn_coupled_step_f64(settings, &block, 900.0, &inputs, &outputs, message, sizeof message),
                  FOEHN_ERROR_MISSING, "regime: required");
}

/* The statistics of one cell over a step in the ground, and the three filters. */
static void test_terrain(void)
{
    enum { SIDE = 12 };
    double height[SIDE][SIDE], filtered[SIDE][SIDE], places[SIDE], stddev = 0.0, land = 0.0;
    for (int y = 0; y < SIDE; y++) {
        places[y] = 1e-3 * (y - 5.5);
        for (int x = 0; x < SIDE; x++)
            height[y][x] = x < SIDE / 2 ? -2000.0 : 100.0;
    }
    const double low = -4e-3, high = 4e-3;
    const foehn_block cell = {.struct_size = sizeof cell, .columns = 1};
    const foehn_dem_f64 dem = {
        .struct_size = sizeof dem,
        .height = FOEHN_FIELD(&height[0][0], SIDE, SIDE),
        .pixel_longitude = FOEHN_FIELD(places, SIDE, 1),
        .pixel_latitude = FOEHN_FIELD(places, SIDE, 1),
    };
    const foehn_boxes_f64 cells = {
        .struct_size = sizeof cells,
        .cell_west = FOEHN_FIELD(&low, 1, 1),
        .cell_east = FOEHN_FIELD(&high, 1, 1),
        .cell_south = FOEHN_FIELD(&low, 1, 1),
        .cell_north = FOEHN_FIELD(&high, 1, 1),
    };
    foehn_terrain_inputs_f64 inputs = {.struct_size = sizeof inputs, .dem = &dem, .cells = &cells};
    const foehn_terrain_fields_f64 fields = {
        .struct_size = sizeof fields,
        .land_fraction = FOEHN_FIELD(&land, 1, 1),
        .sso_stddev = FOEHN_FIELD(&stddev, 1, 1),
    };
    foehn_settings_set(settings, "terrain.recipe", "four-directions", message, sizeof message);
    check(foehn_terrain_statistics_f64(settings, &cell, &inputs, &fields, message, sizeof message) == FOEHN_OK &&
              fabs(stddev - 50.0) < 1e-12 && fabs(land - 0.5) < 1e-12,
          "a coast has half of its cliff as deviation");
    inputs.cells = NULL;
    check_refusal(foehn_terrain_statistics_f64(settings, &cell, &inputs, &fields, message, sizeof message),
                  FOEHN_ERROR_MISSING, "cell_west: required");

    const foehn_block grid = {.struct_size = sizeof grid, .columns = SIDE, .levels = SIDE};
    const foehn_filtered_f64 result = {sizeof result, FOEHN_FIELD(&filtered[0][0], SIDE, SIDE)};
    check(foehn_orography_filter_f64(settings, &grid, &dem, &result, message, sizeof message) == FOEHN_OK &&
              filtered[5][6] < 0.0 && filtered[5][8] == 100.0,
          "the sharp filter rounds a cliff, and does not ring");
    check(foehn_smooth_heights_f64(settings, &grid, 15e3, &dem, &result, message, sizeof message) == FOEHN_OK &&
              fabs(filtered[5][5] + filtered[5][6] - 100.0) < 1e-9 && filtered[5][5] > 10.0,
          "the smoother spreads it evenly");
    check(foehn_horizontal_filter_f64(settings, &grid, 1.0, &dem.height, &result.filtered, message,
                                      sizeof message) == FOEHN_OK &&
              filtered[5][6] == 100.0,
          "without a halo the horizontal filter changes nothing");
}

static void *test_all(void *unused)
{
    memset(dudt, 0, sizeof dudt);
    check(step(&flow.block, &flow.air, &tendencies) == FOEHN_OK && memcmp(dudt, expected, sizeof dudt) == 0,
          "the same bits again");
    test_null_pointers();
    test_struct_sizes();
    test_shapes();
    test_values();
    test_output_over_input();
    test_output_partly_over_input();
    test_column_status();
    test_single_precision();
    test_surface_layer();
    test_coupled_step_with_tracers();
    test_terrain();
    return unused;
}

/* As a host's thread may be: with traps, and with denormals flushed. */
static void *test_all_in_a_harsh_thread(void *unused)
{
#if defined(__x86_64__)
    const unsigned int traps = _MM_MASK_INVALID | _MM_MASK_DIV_ZERO | _MM_MASK_OVERFLOW, denormals_are_zero = 0x40u;
    _mm_setcsr((_mm_getcsr() & ~traps) | _MM_FLUSH_ZERO_ON | denormals_are_zero);
#endif
    return test_all(unused);
}

int main(void)
{
    check(foehn_abi_version() == FOEHN_ABI_VERSION && strchr(foehn_version(), '.'), "versions");
    check(foehn_settings_new("default", &settings, message, sizeof message) == FOEHN_OK &&
              mountain_set_up(&flow, settings, message) == FOEHN_OK &&
              step(&flow.block, &flow.air, &tendencies) == FOEHN_OK && dudt[0][0] < 0.0 &&
              message[0] == '\0',
          "a step succeeds");
    memcpy(expected, dudt, sizeof dudt);
    test_all(NULL);

    pthread_t thread;
    pthread_attr_t small;
    check(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 256 << 10) == 0 &&
              pthread_create(&thread, &small, test_all_in_a_harsh_thread, NULL) == 0 &&
              pthread_join(thread, NULL) == 0 && pthread_attr_destroy(&small) == 0,
          "a thread with a stack of 256 KB");
    foehn_settings_free(settings);

    printf("c: %d passed, %d failed\n", passed, failed);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
