# The rules of src/main/lammps/build, which runs them in target/lammps.
VPATH = $(HERE) $(dir $(wildcard $(HERE)/*/. $(HERE)/../cpp/*/.))
objects = $(patsubst %.cpp,objects/%.o,$(notdir $(wildcard $(VPATH:=/*.cpp))))

# C++11 is what this LAMMPS's own CMake file insists on, whatever its user asks for.
flags = -std=c++11 -O3 -ffp-contract=fast -Wall -Wextra -Wpedantic -Werror -DLAMMPS_SMALLBIG -DOMPI_SKIP_MPICXX \
  -I$(HERE)/../c $(VPATH:%=-I%) -isystem source/src $(addprefix -isystem source/src/,KSPACE CLASS2 CORESHELL)

# A folder is newer when a file has left it.
lmp: $(objects) $(VPATH)
	mpicxx $(objects) -o $@ -llammps -ldl

objects/%.o: %.cpp $(HERE)/drop-in.mk source/version
	mkdir -p objects
	mpicxx -c $(flags) -MMD -MP $< -o $@

-include $(objects:.o=.d)
