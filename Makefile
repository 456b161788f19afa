# make run        build, and step the sample columns from Fortran; PRESET=ifs chooses another preset
# make test       every test: test-rust, test-ffi, test-flang and test-install
# make library    build/lib/libfoehn.so and .a alone; needs neither Fortran nor NetCDF
# make build      the library and the command, build/bin/foehn
# make install    both, under PREFIX; install-library leaves out the command. LIBDIR and DESTDIR as usual
# make dist       build/foehn-VERSION.tar.gz: the last commit with its crates, to build offline
# make bench      time the physics
# make bench-terrain   time `foehn terrain`, up to a global model of 30 arc seconds
# make lint       formatting, and every compiler's warnings as errors
# make sanitize   the C tests under AddressSanitizer; needs a nightly Rust
# make generate   rewrite the header, the Fortran wrappers and docs/settings.md from the source
# make figures    redraw docs/figures; needs FOEHN_REFERENCE

CARGO ?= cargo
PRESET ?= default
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
FLANG ?= flang-new-19
ifeq ($(origin FC),default)
FC := gfortran
endif
export CARGO CC CXX FC FLANG

RELEASE := $(or $(CARGO_TARGET_DIR),target)/release
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# Listed so that `sudo make install` after `make build` needs no Cargo.
SOURCES := Cargo.toml Cargo.lock build.rs scripts/libraries.sh $(shell find src -type f)
EVERYTHING := --workspace --lib --bins --tests
require = @sh scripts/prerequisites.sh $(1)

.PHONY: run test test-rust test-ffi test-flang test-install library build install install-library dist \
	bench bench-terrain lint sanitize generate figures clean
.DELETE_ON_ERROR:

run: build
	$(call require,fortran)
	@$(MAKE) --no-print-directory --silent -C ffi-tests run PRESET=$(PRESET)

library: build/lib/libfoehn.a

build: build/bin/foehn

build/lib/libfoehn.a: $(SOURCES)
	$(CARGO) build --release --locked --package foehn
	@sh scripts/libraries.sh $(RELEASE) build/lib

build/bin/foehn: $(SOURCES) cli/Cargo.toml $(shell find cli/src -type f)
	$(call require,netcdf)
	$(CARGO) build --release --locked $(TARGETS)
	@sh scripts/libraries.sh $(RELEASE) build/lib
	@install -D $(RELEASE)/foehn $@

install: build
	@$(MAKE) --no-print-directory install-library
	install -D build/bin/foehn "$(DESTDIR)$(PREFIX)/bin/foehn"

install-library: library
	@sh scripts/install.sh $(VERSION) "$(PREFIX)" "$(LIBDIR)" "$(DESTDIR)"

dist:
	@sh scripts/dist.sh $(VERSION)

# Built together with the tests, the command has their dependencies' features, and is compiled only once.
test:
	$(call require,netcdf fortran c++ flang mpi valgrind cmake $(if $(FOEHN_REFERENCE),elevation-models))
	@$(MAKE) --no-print-directory build TARGETS="$(EVERYTHING)"
	@$(MAKE) --no-print-directory --jobs=2 --output-sync=target test-install test-rust test-ffi test-flang

# The tests that need the full reference set are reported as ignored unless FOEHN_REFERENCE names it.
test-rust:
	$(call require,netcdf $(if $(FOEHN_REFERENCE),elevation-models))
	$(if $(FOEHN_REFERENCE),FOEHN_REFERENCE="$(abspath $(FOEHN_REFERENCE))") MAKEFLAGS= \
	$(CARGO) test --release --locked --workspace --tests $(if $(FOEHN_REFERENCE),-- --include-ignored)
	MAKEFLAGS= $(CARGO) test --release --locked --workspace --doc

test-ffi: build
	$(call require,fortran c++ mpi valgrind)
	@$(MAKE) --no-print-directory --silent -C ffi-tests test test-mpi test-valgrind RELEASE=$(abspath $(RELEASE))

# After test-ffi, whose C programs it shares.
test-flang: build | $(filter test-ffi,$(MAKECMDGOALS))
	$(call require,flang)
	@$(MAKE) --no-print-directory --silent -C ffi-tests test FC=$(FLANG) RELEASE=$(abspath $(RELEASE))

test-install: build
	$(call require,fortran cmake)
	@sh ffi-tests/install/test.sh $(VERSION) $(abspath $(RELEASE))

bench: build
	build/bin/foehn bench --columns 256 --block 64
	build/bin/foehn bench
	build/bin/foehn bench --process drag --preset default --arrangements

bench-terrain:
	$(call require,netcdf elevation-models)
	$(CARGO) bench --locked --bench terrain

lint:
	$(call require,netcdf fortran c++ mpi)
	$(CARGO) fmt --all --check
	$(CARGO) clippy --release --workspace --all-targets --locked -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --release --package foehn --no-deps --locked
	@$(MAKE) --no-print-directory -C ffi-tests lint

# In a folder of its own, since its flags would rebuild everything.
SANITIZED := build/sanitized
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
sanitize:
	RUSTFLAGS="-Zsanitizer=address" CARGO_PROFILE_RELEASE_OPT_LEVEL=1 $(CARGO) +nightly rustc --release --locked --lib \
		--crate-type staticlib --target $(HOST) --target-dir $(SANITIZED)
	$(CC) -g -Iinclude ffi-tests/c_tests.c ffi-tests/mountain.c $(SANITIZED)/$(HOST)/release/libfoehn.a \
		-Wl,--whole-archive $$(rustc +nightly --print target-libdir)/librustc-nightly_rt.asan.a -Wl,--no-whole-archive \
		-lstdc++ -lm -pthread -o $(SANITIZED)/c_tests
	$(SANITIZED)/c_tests

generate:
	$(call require,netcdf)
	$(CARGO) build --release --locked $(EVERYTHING)
	$(RELEASE)/foehn-bindings
	$(RELEASE)/foehn settings --markdown > docs/settings.md

figures: build
	$(call require,elevation-models)
	@$(MAKE) --no-print-directory -C ffi-tests sweep
	$(CARGO) run --release --locked --example plot_table -- build/sweep.csv docs/figures/sweep.svg \
		"A wind of 10 m/s from every direction"
	$(CARGO) run --release --locked --example plot_speed -- docs/performance.md docs/figures/speed.svg
	FOEHN_GENERATE=1 FOEHN_REFERENCE="$(abspath $(FOEHN_REFERENCE))" \
	$(CARGO) test --release --locked --test command -- --include-ignored --nocapture cases:: drag:: terrain::real::

clean:
	$(CARGO) clean
	rm -rf build
