# Envoy before Rivulet: the app, its models, gRPC-Web and /v1/ from one origin, http://localhost:8000.
# `npm run start:envoy` runs both. For more replicas, add an endpoint for each to both clusters,
# or name a host whose DNS answer lists them all.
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
                # Envoy's own five minutes would end a quiet stream. Rivulet has --max-idle-seconds.
                stream_idle_timeout: 3600s
                upgrade_configs:
                  - upgrade_type: websocket
                route_config:
                  virtual_hosts:
                    - name: rivulet
                      domains: ["*"]
                      typed_per_filter_config:
                        envoy.filters.http.cors:
                          "@type": type.googleapis.com/envoy.extensions.filters.http.cors.v3.CorsPolicy
                          # Any other origin is for Rivulet to judge, by its --allow-origin.
                          allow_origin_string_match:
                            - exact: http://localhost:8000
                          allow_methods: GET, POST
                          allow_headers: authorization, content-type, grpc-timeout, rivulet-stream-id, x-grpc-web, x-user-agent
                          expose_headers: grpc-status, grpc-message, rivulet-stream-ended, x-request-id
                      routes:
                        - match:
                            prefix: /
                            headers:
                              - name: content-type
                                string_match: { prefix: application/grpc }
                          route:
                            cluster: rivulet_grpc
                            timeout: 0s
                            # All calls of one bridge stream reach the same replica.
                            hash_policy:
                              - header: { header_name: rivulet-stream-id }
                        # OpenAI's and NIM's routes. Any replica can take any call, so nothing is hashed.
                        - match: { prefix: /v1/ }
                          route:
                            cluster: rivulet_web
                            timeout: 0s
                        - match: { prefix: / }
                          route:
                            cluster: rivulet_web
                            # The first request for a model waits while it is fetched.
                            timeout: 0s
                            # One replica builds the model that a page asks for, and reports on it.
                            hash_policy:
                              - header: { header_name: rivulet-stream-id }
                                terminal: true
                              - connection_properties: { source_ip: true }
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
    - name: rivulet_grpc
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      connect_timeout: 2s
      lb_policy: RING_HASH
      common_lb_config:
        # With no healthy replica, say so at once. Envoy would otherwise try the unhealthy ones.
        healthy_panic_threshold: { value: 0 }
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          explicit_http_config:
            http2_protocol_options: {}
      health_checks:
        - grpc_health_check: {}
          timeout: 3s
          interval: 1s
          no_traffic_interval: 1s
          unhealthy_threshold: 2
          healthy_threshold: 1
      load_assignment:
        cluster_name: rivulet_grpc
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: { address: 127.0.0.1, port_value: 50051 }

    - name: rivulet_web
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      connect_timeout: 2s
      lb_policy: RING_HASH
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          # Shorter than Rivulet keeps an unused connection, so none is reused as it closes.
          common_http_protocol_options: { idle_timeout: 60s }
          explicit_http_config:
            http_protocol_options: {}
      health_checks:
        - http_health_check: { path: /healthz, host: localhost }
          timeout: 3s
          interval: 1s
          no_traffic_interval: 1s
          unhealthy_threshold: 2
          healthy_threshold: 1
      load_assignment:
        cluster_name: rivulet_web
        endpoints:
          - lb_endpoints:
              - endpoint:
                  address:
                    socket_address: { address: 127.0.0.1, port_value: 8080 }
