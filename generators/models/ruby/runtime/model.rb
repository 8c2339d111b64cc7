# frozen_string_literal: true

require "json"

module GemNamespace
  # An object in a payload. Ruby's own constants start with :: here, because a service may share a name with one.
  class Model
    Attribute = ::Struct.new(:name, :key, :optional, :loader)
    private_constant :Attribute

    class << self
      # @api private
      def attributes
        @attributes ||= superclass == Model || self == Model ? [] : superclass.attributes.dup
      end

      # Builds the model of a valid object. Like every loader, it leaves a value of another type as it is.
      # @api private
      def call(value)
        return value unless value.is_a?(::Hash) && attributes.all? { |each| each.optional || value.key?(each.key) }

        values = attributes.select { |each| value.key?(each.key) }.to_h do |each|
          [each.name, each.loader ? each.loader.call.call(value[each.key]) : value[each.key]]
        end
        new(**values, additional_properties: value.except(*attributes.map(&:key)))
      end

      # @api private
      def array_of(loader) = ->(value) { value.is_a?(::Array) ? value.map { |item| loader.call(item) } : value }

      # @api private
      def hash_of(loader) = ->(value) { value.is_a?(::Hash) ? value.transform_values { |item| loader.call(item) } : value }

      # @api private
      def any_of(*loaders) = ->(value) { loaders.reduce(value) { |result, loader| loader.call(result) } }

      # The JSON value of a payload, or of any part of one.
      # @api private
      def dump(value)
        case value
        when Model then value.to_h
        when ::Hash then value.to_h { |key, member| [key.to_s, dump(member)] }
        when ::Array then value.map { |item| dump(item) }
        else value
        end
      end

      private

      # The block gives the loader, so that it can name a class that is defined later.
      def attribute(name, key: name.to_s, optional: false, &loader)
        attributes << Attribute.new(name, key, optional, loader)
        define_method(name) { @values[name] }
      end
    end

    # @return [Hash{String => Object}] the members that have no attribute, as decoded JSON
    attr_reader :additional_properties

    # Takes the attributes by name. One that is not given is absent from the payload, and nil is null.
    def initialize(additional_properties: {}, **values)
      unknown = values.keys - self.class.attributes.map(&:name)
      ::Kernel.raise ::ArgumentError, "#{self.class} has no attribute #{unknown.join(", ")}" if unknown.any?

      @values = values
      @additional_properties = additional_properties
    end

    # @return [Hash{String => Object}] the object as decoded JSON
    def to_h
      given = self.class.attributes.select { |each| @values.key?(each.name) }
      Model.dump(additional_properties).merge(given.to_h { |each| [each.key, Model.dump(@values[each.name])] })
    end

    def to_json(*options) = to_h.to_json(*options)

    def ==(other) = other.instance_of?(self.class) && to_h == other.to_h

    def eql?(other) = other.instance_of?(self.class) && to_h.eql?(other.to_h)

    def hash = to_h.hash
  end
end
