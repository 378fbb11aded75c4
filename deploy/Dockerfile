# From the repository's root:
#   docker build -f deploy/Dockerfile -t streaming-parser .
#   docker run -p 50051:50051 -p 8080:8080 -e STREAMINGPARSER_API_KEY streaming-parser
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish tools/StreamingParser.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
# The image's own setting would only bring a warning that the flags override it.
ENV ASPNETCORE_HTTP_PORTS=
# The image's "app" user, by number so that Kubernetes can tell that it is not root.
USER 1654
EXPOSE 50051 8080
ENTRYPOINT ["dotnet", "/app/streaming-parser.dll"]
CMD ["serve", "--host", "0.0.0.0", "--http-port", "8080"]
