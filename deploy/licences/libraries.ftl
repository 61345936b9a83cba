<#-- A line for each library, which ThirdPartyNotice reads. -->
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}	${library.artifactId}	${library.version}	${entry.getValue()?join(";")}	${(library.organization.name)!""}	${library.url!""}
</#list>
