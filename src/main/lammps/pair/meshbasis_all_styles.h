// Every header of pair styles. Like them it is included twice: for the classes, and with their macro for their names.

#include "pair_class2_meshbasis.h"
#include "pair_drude_meshbasis.h"
#include "pair_meshbasis.h"
#include "pair_shell_meshbasis.h"
#include "pair_short_meshbasis.h"
#include "pair_soft_meshbasis.h"
#include "pair_spica_meshbasis.h"
#include "pair_table_meshbasis.h"
