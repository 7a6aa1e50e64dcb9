using System.Buffers;
using System.Text;
using System.Text.Json;

namespace UavAm.Operations;

/// <summary>One JSON object on the output, passed on as it grows.</summary>
internal sealed class JsonOutput : IDisposable
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly ArrayBufferWriter<byte> line = new();
    private readonly TextWriter output;
    private readonly Utf8JsonWriter document;
    private readonly Utf8JsonWriter item;
    private Utf8JsonWriter current;

    private JsonOutput(TextWriter output)
    {
        this.output = output;
        document = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" });
        item = new Utf8JsonWriter(line);
        current = document;
    }

    /// <summary>After an error the object stays open, so that nobody takes it for whole.</summary>
    public static void Write(TextWriter output, Action<JsonOutput> writeMembers)
    {
        using var json = new JsonOutput(output);
        json.Object(() => writeMembers(json));
        json.PassOn();
        output.WriteLine();
    }

    public void Value(Field field)
    {
        if (field.Number is { } number)
        {
            current.WriteNumberValue(number);
        }
        else
        {
            current.WriteStringValue(field.Text);
        }
    }

    public void Values(params ReadOnlySpan<Field> fields)
    {
        current.WriteStartArray();
        foreach (var field in fields)
        {
            Value(field);
        }

        current.WriteEndArray();
    }

    public void Member(string key, Field field)
    {
        current.WritePropertyName(key);
        Value(field);
    }

    public void Flag(string key, bool value) => current.WriteBoolean(key, value);

    public void Members(IReadOnlyList<Column> columns, Field[] row)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            Member(columns[i].Key, row[i]);
        }
    }

    /// <summary>A member that is an object, or null if there is no row.</summary>
    public void Member(string key, IReadOnlyList<Column> columns, Field[]? row)
    {
        current.WritePropertyName(key);
        if (row is null)
        {
            current.WriteNullValue();
            return;
        }

        Object(() => Members(columns, row));
    }

    public void Object(Action writeMembers)
    {
        current.WriteStartObject();
        writeMembers();
        current.WriteEndObject();
    }

    public void Rows(string key, Rows rows) => List(key, rows.Values, row => Object(() => Members(rows.Columns, row)));

    /// <summary>A member that is a list, with each item on a line of its own.</summary>
    public void List<T>(string key, IEnumerable<T> items, Action<T> write)
    {
        document.WriteStartArray(key);
        current = item;
        foreach (var each in items)
        {
            line.ResetWrittenCount();
            line.Write("\n    "u8);
            item.Reset();
            write(each);
            item.Flush();
            document.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
            PassOn();
        }

        current = document;
        document.WriteEndArray();
    }

    public void Dispose()
    {
        item.Dispose();
        document.Dispose();
    }

    private void PassOn()
    {
        document.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
