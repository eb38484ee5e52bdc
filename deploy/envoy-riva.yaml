# Stock Envoy before NVIDIA's Riva server, for an app that is hosted elsewhere (`rivulet export`).
# Enter this listener's address in the app's settings. There is no bridge, so the app dictates
# through unary Recognize. For true streaming, run `rivulet serve --upstream` behind envoy.yaml.
static_resources:
  listeners:
    - name: web
      address:
        socket_address: { address: 127.0.0.1, port_value: 8000 }
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: web
                route_config:
                  virtual_hosts:
                    - name: riva
                      domains: ["*"]
                      typed_per_filter_config:
                        envoy.filters.http.cors:
                          "@type": type.googleapis.com/envoy.extensions.filters.http.cors.v3.CorsPolicy
                          # Pages on this machine. Put the origin of your app in their place.
                          allow_origin_string_match:
                            - safe_regex: { regex: 'http://(localhost|127\.0\.0\.1):\d+' }
                          allow_methods: POST
                          allow_headers: authorization, content-type, grpc-timeout, rivulet-stream-id, x-grpc-web, x-user-agent
                          expose_headers: grpc-status, grpc-message
                          max_age: "7200"
                          forward_not_matching_preflights: false
                      routes:
                        - match: { prefix: / }
                          route: { cluster: riva, timeout: 0s }
                http_filters:
                  - name: envoy.filters.http.grpc_web
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.grpc_web.v3.GrpcWeb
                  - name: envoy.filters.http.cors
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.cors.v3.Cors
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router

  clusters:
    - name: riva
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      connect_timeout: 2s
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          explicit_http_config:
            http2_protocol_options: {}
      load_assignment:
        cluster_name: riva
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: { address: 127.0.0.1, port_value: 50051 }
