# Provides the target pcurv::pcurv. This file lies in PREFIX/share/cmake/pcurv.
if(NOT TARGET pcurv::pcurv)
  get_filename_component(pcurv_INCLUDE_DIR "${CMAKE_CURRENT_LIST_DIR}/../../../include" ABSOLUTE)
  add_library(pcurv::pcurv INTERFACE IMPORTED)
  set_target_properties(pcurv::pcurv PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${pcurv_INCLUDE_DIR}")
endif()
