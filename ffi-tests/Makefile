# The C and Fortran programs, linked against the shared library as a user links them. The Makefile
# at the top builds that library first, and then calls this one.

# Module files differ between compilers, so each has its own folder.
OUT := ../build/ffi-tests/$(notdir $(FC))
C_OUT := ../build/ffi-tests/c
LINK := -L../build/lib -lfoehn -Wl,-rpath,$(abspath ../build/lib)
RELEASE ?= ../target/release

# Warnings are errors in `lint`, not in a user's build with a compiler that we have not met.
C_FLAGS := -std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -O2 -g $(CFLAGS)
ifeq ($(findstring flang,$(FC)),flang)
FORTRAN_FLAGS := -std=f2018 -fimplicit-none -fopenmp $(FFLAGS)
else
FORTRAN_FLAGS := -std=f2008 -pedantic -Wall -Wextra -Wimplicit-interface -fimplicit-none -O1 -g -fopenmp \
	-ffpe-trap=invalid,zero,overflow -ffpe-summary=none $(FFLAGS)
endif
NETCDF = $(shell nc-config --libs)

PRECISIONS := double single
in_both = $(foreach name,$(1),$(PRECISIONS:%=$(OUT)/%/$(name)))
TESTS := $(call in_both,$(basename $(notdir $(wildcard *_tests.?90 hosts/*_tests.?90))))
C_PROGRAMS := $(addprefix $(C_OUT)/,c_tests experiment sweep manual)
vpath %.f90 hosts
vpath %.F90 hosts $(filter-out %-5.3,$(wildcard ../fortran/hosts/*))

.PHONY: run sweep test test-layout test-frozen test-mpi test-valgrind lint
.SECONDARY:
.SUFFIXES:
.DELETE_ON_ERROR:

run: $(OUT)/double/harness
	@echo; $< ../data $(PRESET)

sweep: $(C_OUT)/sweep
	$< ../data ../build/sweep.csv

test: $(C_PROGRAMS) $(TESTS) $(call in_both,harness) $(OUT)/double/manual test-layout test-frozen
	for program in $(C_PROGRAMS) $(TESTS) $(OUT)/double/manual; do $$program ../data || exit 1; done
	for kind in $(PRECISIONS); do sh hosts/check.sh $(OUT)/$$kind ../data || exit 1; done
	$(OUT)/double/harness ../data default harness.nml
	$(OUT)/single/harness ../data ifs
	sh stored_restart.sh $(OUT)/single/harness
	$(OUT)/double/harness ../data kim-arakawa

test-mpi: $(call in_both,harness harness_mpi)
	for kind in $(PRECISIONS); do sh same_bits.sh $(OUT)/$$kind/harness $(OUT)/$$kind/harness_mpi || exit 1; done

# Valgrind has no traps, no rounding modes and no AVX-512, so this also runs the narrower kernels.
test-valgrind: $(C_OUT)/c_tests $(C_OUT)/experiment $(filter $(OUT)/single/%,$(TESTS))
	for program in $^; do UNDER_VALGRIND=1 OMP_WAIT_POLICY=passive valgrind --quiet --error-exitcode=1 \
		--leak-check=full --show-leak-kinds=definite --errors-for-leak-kinds=definite $$program ../data || exit 1; done

test-layout: $(C_OUT)/layout_c $(C_OUT)/layout_rust $(OUT)/layout
	for program in $^; do $$program > $$program.txt && cmp $<.txt $$program.txt || exit 1; done
	@test $$(wc -l < $<.txt) -gt 700 && echo "$$(wc -l < $<.txt) sizes, offsets and constants agree in C, Rust and Fortran"

# Each release's header, module and callers, as they were, against the library as it is.
# Structs may have grown since, but no member may have moved, and no constant changed.
RELEASES := $(patsubst frozen/%,$(OUT)/frozen/%,$(wildcard frozen/*.*))
test-frozen: $(RELEASES) test-layout
	for folder in $(RELEASES); do $$folder/c && $$folder/fortran && $$folder/layout > $$folder/layout.txt && \
		! grep '^FOEHN\|\.' $$folder/layout.txt | grep -vxFf $(C_OUT)/layout_c.txt || exit 1; done

$(OUT)/frozen/%: frozen/%/caller.c frozen/%/caller.f90
	@mkdir -p $@
	$(CC) $(C_FLAGS) $< -o $@/c $(LINK) -lm
	$(FC) $(FORTRAN_FLAGS) -O0 -J$@ frozen/$*/foehn.f90 frozen/$*/caller.f90 -o $@/fortran $(LINK)
	awk -v language=c -f layout.awk frozen/$*/foehn.h | $(CC) -x c -Ifrozen/$* - -o $@/layout
	@touch $@

# Compiles every source with optimisation, which some warnings need, and links nothing.
LINT := ../build/lint
LINTED := precision.F90 netcdf_reader.f90 sample.f90 checks.f90 ranks.F90 restart.f90 harness.f90 manual.f90 \
	hosts/stand_ins.f90 $(wildcard ../fortran/hosts/*/*.F90 *_tests.?90 hosts/*_tests.?90) ../examples/first.f90
lint: $(C_OUT)/snippet.h $(OUT)/README.inc $(OUT)/conventions.inc
	@rm -rf $(LINT); mkdir -p $(LINT)
	for source in ../src/ffi/guard.c ../examples/first.c $(wildcard *.c install/*.c); do \
		$(CC) $(C_FLAGS) -I../include -I$(C_OUT) $$(nc-config --cflags) -Werror -c $$source -o $(LINT)/object.o \
		|| exit 1; done
	$(CXX) -x c++ -std=c++11 -pedantic -Wall -Wextra -Werror -fsyntax-only ../include/foehn.h
	$(FC) $(FORTRAN_FLAGS) -Werror -J$(LINT) -c ../fortran/foehn.f90 -o $(LINT)/object.o
	for kind in -DSINGLE "-O0 -fdefault-real-8 -fdefault-double-8"; do for source in $(LINTED); do \
		$(FC) $(FORTRAN_FLAGS) -Werror $$kind -I$(OUT) -J$(LINT) -c $$source -o $(LINT)/object.o || exit 1; done; done
	mpif90 $(FORTRAN_FLAGS) -Werror -DWITH_MPI -J$(LINT) -c ranks.F90 -o $(LINT)/object.o

$(C_OUT)/%: %.c mountain.c mountain.h ../include/foehn.h
	@mkdir -p $(@D)
	$(CC) $(C_FLAGS) -I../include -I$(@D) $$(nc-config --cflags) $< mountain.c -o $@ $(LINK) $(NETCDF) -lm -pthread

$(C_OUT)/layout_c $(C_OUT)/layout_rust $(OUT)/layout: layout.awk ../include/foehn.h ../build/lib/libfoehn.so.1
$(C_OUT)/layout_c:
	@mkdir -p $(@D)
	awk -v language=c -f layout.awk ../include/foehn.h | $(CC) -x c -I../include - -o $@
$(C_OUT)/layout_rust:
	@mkdir -p $(@D)
	awk -v language=rust -f layout.awk ../include/foehn.h | MAKEFLAGS= rustc --edition 2024 - -o $@ \
		--extern foehn=$(RELEASE)/libfoehn.rlib -L dependency=$(RELEASE)/deps
$(OUT)/layout: $(OUT)/foehn.o
	awk -v language=fortran -f layout.awk ../include/foehn.h > $@.f90
	$(FC) -I$(OUT) $@.f90 -o $@

# The module only describes arrays, and is slow to optimise. It serves both precisions.
# All else is built once for each, with its objects in order of use.
$(OUT)/foehn.o: $(wildcard ../fortran/foehn*)
	@mkdir -p $(@D)
	$(FC) $(FORTRAN_FLAGS) -O0 -J$(@D) -c ../fortran/foehn.f90 -o $@

compile = $(FC) $(FORTRAN_FLAGS) $(PROMOTE) -I$(OUT) -J$(@D)
objects = $(addprefix $(OUT)/$(1)/,$(2:=.o))
COMMON := precision netcdf_reader sample

define precision_rules
$(OUT)/$(1)/%.o: %.f90 $(OUT)/foehn.o
	@mkdir -p $$(@D)
	$$(compile) -c $$< -o $$@
$(OUT)/$(1)/%.o: %.F90 $(OUT)/foehn.o
	@mkdir -p $$(@D)
	$$(compile) $(if $(filter single,$(1)),-DSINGLE) -c $$< -o $$@
$(OUT)/$(1)/%-5.3.o: ../fortran/hosts/gem-5.3/%.F90 $(OUT)/$(1)/stand_ins.o
	$$(compile) -c $$< -o $$@
$(OUT)/$(1)/gem53_tests.o: hosts/gem_tests.F90
$(OUT)/$(1)/ranks_mpi.o: ranks.F90 $(OUT)/$(1)/precision.o
	@mkdir -p $$(@D)/mpi
	mpif90 $(FORTRAN_FLAGS) -DWITH_MPI -I$$(@D) -J$$(@D)/mpi -c $$< -o $$@
$(call objects,$(1),sample): $(call objects,$(1),precision netcdf_reader)
$(call objects,$(1),checks ranks): $(call objects,$(1),precision)
$(call objects,$(1),restart): $(call objects,$(1),ranks sample)
$(call objects,$(1),stand_ins): $(call objects,$(1),checks)
$(call objects,$(1),$(basename $(notdir $(wildcard ../fortran/hosts/*/*.F90)))): $(call objects,$(1),stand_ins)
endef
$(foreach kind,$(PRECISIONS),$(eval $(call precision_rules,$(kind))))
# GEM's reals are of the default kind.
$(call objects,double,sgo16flx equivmount form_drag sgo16flx-5.3 equivmount-5.3): private PROMOTE := -fdefault-real-8

# A precision, a program's name, and the other objects that it needs.
define program
$(call objects,$(1),$(2)): $(call objects,$(1),$(COMMON) $(3))
$(OUT)/$(1)/$(2): $(call objects,$(1),$(2) $(COMMON) $(3)) $(OUT)/foehn.o
	$(FC) $(FORTRAN_FLAGS) $$^ -o $$@ $(LINK) $$(NETCDF)
endef
programs = $(foreach kind,$(PRECISIONS),$(eval $(call program,$(kind),$(1),$(2))))
$(foreach name,$(basename $(wildcard *_tests.?90)),$(call programs,$(name),checks))
$(call programs,ifs_tests,checks stand_ins gwdrag vdftofdc)
$(call programs,gem_tests,checks stand_ins sgo16flx equivmount form_drag)
$(call programs,gem53_tests,checks stand_ins sgo16flx-5.3 equivmount-5.3 form_drag)
$(call programs,wrf_tests,checks stand_ins bl_gwdo)
$(call programs,ufs_tests,checks stand_ins foehn_ufs_drag)
$(call programs,cam_tests,checks stand_ins foehn_cam_drag)
$(call programs,harness,ranks restart)
$(call programs,manual)
$(OUT)/%/harness_mpi: $(OUT)/%/harness $(OUT)/%/ranks_mpi.o
	@mkdir -p $(@D)/mpi
	mpif90 $(FORTRAN_FLAGS) -J$(@D)/mpi -I$(@D)/mpi -I$(@D) -I$(OUT) restart.f90 harness.f90 \
		$(call objects,$*,ranks_mpi $(COMMON)) $(OUT)/foehn.o -o $@ $(LINK) $(NETCDF)

# The manual's snippets, cut from its pages and run inside a program that supplies their variables.
snippet = mkdir -p $(@D) && sed -n '/^```$(1)$$/,/^```$$/{/^```/!p}' $< > $@
$(C_OUT)/snippet.h: ../docs/conventions.md
	$(call snippet,c)
$(OUT)/conventions.inc: ../docs/conventions.md
	$(call snippet,fortran)
$(OUT)/README.inc: ../README.md
	$(call snippet,fortran)
$(C_OUT)/manual: $(C_OUT)/snippet.h
$(OUT)/double/manual.o: $(OUT)/README.inc $(OUT)/conventions.inc
