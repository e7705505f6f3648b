if(NOT CMAKE_CROSSCOMPILING)
  find_package(MPI QUIET COMPONENTS C)
endif()

subgrad_optional_plugin(mpi-sum FOUND MPI_C_FOUND PACKAGES libopenmpi-dev openmpi-bin COMPONENTS objective:mpi-sum
                        LINK MPI::MPI_C common-parsing)
if(MPI_C_FOUND)
  target_compile_definitions(mpi-sum PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  # MPI starts once in a process, and its library must stay to remember that.
  target_link_options(mpi-sum PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:-z,nodelete>)
endif()
