# frozen_string_literal: true

require "json"
require "set" # json_schemer 0.2 counts on it being loaded.
require "json_schemer"
require_relative "model"

module GemNamespace
  # A fault in a payload, at a JSON pointer.
  Issue = ::Struct.new(:pointer, :message)

  # A payload is malformed, or its schema rejects it.
  class ValidationError < ::StandardError
    attr_reader :event_type, :issues

    def initialize(event_type, issues)
      @event_type = event_type
      @issues = issues
      pointer, message = *issues.first
      super("Invalid #{event_type}: #{pointer.empty? ? "payload" : pointer}: #{message}")
    end
  end

  # One event version. Its schema is read on first use.
  # @api private
  class Event
    def self.read_json(path) = ::JSON.parse(::File.read(path, encoding: "UTF-8"), max_nesting: false)

    # These replace json_schemer's own, which differ from one of its versions to the next.
    FORMATS = read_json("#{__dir__}/formats.json").transform_values do |rule|
      pattern = /\A#{rule["pattern"]}\z/
      longest = rule.fetch("maxLength", ::Float::INFINITY)
      proc { |value| !value.is_a?(::String) || (value.length <= longest && pattern.match?(value)) }
    end.freeze

    # Divides the decimals as written: in floats, 19.99 is no multiple of 0.01.
    KEYWORDS = {
      "x-multiple-of" => proc do |value, schema|
        !value.is_a?(::Numeric) || (value.finite? && (value.to_s.to_r % schema["x-multiple-of"].to_s.to_r).zero?)
      end
    }.freeze

    def initialize(type, schema_path, loader)
      @type = type
      @schema_path = schema_path
      @loader = loader
    end

    def validate(value)
      issues = schema.validate(value).map { |error| Issue.new(error["data_pointer"], describe(error)) }.to_a
      raise ValidationError.new(@type, issues) if issues.any?
    end

    def parse(text)
      value = decode(text)
      validate(value)
      @loader ? @loader.call(value) : value
    end

    def stringify(payload)
      ::JSON.generate(Model.dump(payload)).tap { |text| validate(decode(text)) }
    rescue ::JSON::JSONError => e
      raise not_json(e.message)
    end

    private

    def schema
      @schema ||= ::JSONSchemer.schema(Event.read_json(@schema_path), formats: FORMATS, keywords: KEYWORDS)
    end

    def decode(text)
      raise not_json("there is no text") unless text.is_a?(::String)

      # Brokers' clients hand over bytes.
      text = text.dup.force_encoding("UTF-8") if text.encoding == ::Encoding::BINARY
      raise not_json("it is not UTF-8") unless text.valid_encoding?

      value = ::JSON.parse(text)
      # Fails on what parses and yet cannot be checked: half a surrogate pair, or a number beyond a float's range.
      ::JSON.generate(value)
      value
    rescue ::JSON::JSONError => e
      raise not_json(e.message)
    end

    def not_json(reason) = ValidationError.new(@type, [Issue.new("", "is not JSON: #{reason}")])

    def describe(error)
      missing = error.dig("details", "missing_keys")
      return "must have #{missing.map(&:inspect).join(", ")}" if missing

      error["schema"] == false ? "is not allowed" : "fails the check #{error["type"].inspect}"
    end
  end
end
