cmake_minimum_required(VERSION 3.20)
project(my-study CXX)

find_package(queue-predictor REQUIRED)

add_executable(first ../../../examples/queue-predictor-first.cc)
target_link_libraries(first PRIVATE ns3::queue-predictor)
