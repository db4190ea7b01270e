<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<!-- For the contrib folder of Bake. Fill in the two values in capitals for each release. -->
<configuration>
  <modules>
    <module name="queue-predictor" type="ns-contrib" min_version="ns-3.37" max_version="ns-3.48">
      <source type="git">
        <attribute name="url" value="URL_OF_THE_REPOSITORY"/>
        <attribute name="revision" value="TAG_OF_THE_RELEASE"/>
        <attribute name="module_directory" value="queue-predictor"/>
      </source>
      <build type="none"/>
    </module>
  </modules>
</configuration>
