! GEM 5.3's adapters have other arguments, and slightly other blocking.
#define GEM_5_3
#include "gem_tests.F90"
