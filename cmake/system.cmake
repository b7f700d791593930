# What the build does differently on each operating system.

if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC spills AVX registers as if the stack were aligned to 32 bytes, but on Windows it aligns it to only 16.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-muse-unaligned-vector-move,-mbig-obj>)
endif()

# In a search path for libraries, the folder of the file that has the path.
set(own_folder $ORIGIN)
if(APPLE)
  set(own_folder @loader_path)
endif()

# Of the files *_posix.cpp and *_windows.cpp in a list, drops those for the other system.
function(keep_sources_of_this_system list)
  set(other windows)
  if(WIN32)
    set(other posix)
  endif()
  list(FILTER ${list} EXCLUDE REGEX "_${other}\\.cpp$")
  set(${list} ${${list}} PARENT_SCOPE)
  # In a unit with other files, the macros of windows.h would replace names such as `near`.
  list(FILTER ${list} INCLUDE REGEX "_windows\\.cpp$")
  set_source_files_properties(${${list}} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Makes a shared library export the functions of a version script, and nothing else.
function(export_only_the_abi library version_script)
  if(WIN32)
    file(STRINGS ${version_script} functions REGEX "^ +covtour_")
    string(REGEX MATCHALL "covtour_[a-z0-9_]+" functions "${functions}")
    list(JOIN functions "\n" functions)
    file(CONFIGURE OUTPUT ${library}.def CONTENT "EXPORTS\n${functions}\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_script})
    target_sources(${library} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${library}.def)
  elseif(APPLE)
    target_link_options(${library} PRIVATE LINKER:-exported_symbol,_covtour_*)
  else()
    # TBB's threads outlive a solve, so the library must not be unloaded.
    target_link_options(${library} PRIVATE LINKER:--version-script=${version_script} LINKER:--as-needed LINKER:-z,nodelete)
    set_target_properties(${library} PROPERTIES LINK_DEPENDS ${version_script})
  endif()
endfunction()
