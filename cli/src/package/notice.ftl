PRN is under the Apache License 2.0, which is in the file LICENSE.

prn.jar bundles the libraries below, unchanged, each under its own licence. The licence and notice files that they
came with are in the jar, under META-INF/licenses.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
<#list entry.getValue() as licence>
  ${licence}
</#list>
<#if library.url??>
  ${library.url}
</#if>
</#list>
