# A user's project. SOURCE is a program of examples/; it links LIBRARY, from an installed covtour or from GIT_URL.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES ${LANGUAGE})

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(covtour GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(covtour)
else()
  find_package(covtour 0.1 REQUIRED ${COMPONENT})
endif()

add_executable(job ${SOURCE})
target_link_libraries(job PRIVATE ${LIBRARY})
